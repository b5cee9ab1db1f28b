import * as vscode from "vscode";
import { isCedille } from "../documents";
import { isProse } from "../literate";
import { Abbreviations } from "./abbreviations";
import { AbbreviationTracker } from "./tracker";

/** Turns backslash abbreviations into symbols, in the editor that has the focus. */
export class SymbolInput implements vscode.Disposable {
  private tracker = new AbbreviationTracker(configuredAbbreviations());
  /** The editor that the tracker follows, which may have lost the focus since. */
  private editor: vscode.TextEditor | undefined;
  private replacing = Promise.resolve();
  private readonly underline = vscode.window.createTextEditorDecorationType({
    textDecoration: "underline",
  });
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument((change) => this.documentChanged(change)),
    vscode.window.onDidChangeTextEditorSelection((change) => this.selectionChanged(change)),
    vscode.window.onDidChangeActiveTextEditor(() => void this.finish()),
    vscode.workspace.onWillSaveTextDocument((save) => this.saving(save)),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (!change.affectsConfiguration("cedille.abbreviations")) return;
      this.forget();
      this.tracker = new AbbreviationTracker(configuredAbbreviations());
    }),
  );

  get isPending(): boolean {
    return this.tracker.spans.length > 0;
  }

  /** Ends what is being typed. Resolves, once the symbols are written, to whether there were any. */
  async finish(): Promise<boolean> {
    this.tracker.cursorsMoved([]);
    const isDue = this.tracker.replacements.length > 0;
    await this.replaceDue();
    return isDue;
  }

  dispose(): void {
    this.listeners.dispose();
    this.underline.dispose();
  }

  private documentChanged({
    document,
    contentChanges,
    reason,
  }: vscode.TextDocumentChangeEvent): void {
    const editor = vscode.window.activeTextEditor;
    if (contentChanges.length === 0 || !isCedille(document)) return;
    if (editor?.document === document) {
      if (this.editor?.document !== document) this.forget();
      this.editor = editor;
    }
    if (this.editor?.document !== document) return;
    // What undo or redo brings back must stay as it is.
    const isUndoOrRedo = reason !== undefined;
    const isOn = vscode.workspace.getConfiguration("cedille").get("symbolInput");
    if (isUndoOrRedo || !isOn || startsInProse(document, contentChanges)) {
      this.forget();
      return;
    }
    this.tracker.edited(
      contentChanges.map(({ rangeOffset, rangeLength, text }) => ({
        offset: rangeOffset,
        length: rangeLength,
        text,
      })),
    );
    void this.replaceDue();
  }

  private selectionChanged({
    textEditor,
    selections,
  }: vscode.TextEditorSelectionChangeEvent): void {
    if (textEditor !== this.editor || this.tracker.isIdle) return;
    this.tracker.cursorsMoved(selections.map(({ active }) => textEditor.document.offsetAt(active)));
    void this.replaceDue();
  }

  private saving(save: vscode.TextDocumentWillSaveEvent): void {
    const { document, reason } = save;
    if (document !== this.editor?.document || this.tracker.isIdle) return;
    if (reason === vscode.TextDocumentSaveReason.AfterDelay) {
      // Auto-save may come in a pause between two keys of one name.
      this.tracker.hurry();
      save.waitUntil(this.replaceDue());
    } else {
      // On a busy machine VS Code gives up waiting, and stores the backslash. Hence the second
      // save, which does nothing if the first had the symbol.
      save.waitUntil(this.finish().then((wrote) => void (wrote && document.save())));
    }
  }

  private forget(): void {
    this.tracker.clear();
    for (const editor of vscode.window.visibleTextEditors)
      editor.setDecorations(this.underline, []);
  }

  /** One edit at a time: each is worked out from the text that the last one left. */
  private replaceDue(): Promise<void> {
    const replace = () => this.replace();
    return (this.replacing = this.replacing.then(replace, replace));
  }

  private async replace(): Promise<void> {
    const { editor } = this;
    if (!editor || editor.document.isClosed) return;
    const { document } = editor;
    const { version } = document;
    const between = (start: number, end: number) =>
      new vscode.Range(document.positionAt(start), document.positionAt(end));
    const edits = this.tracker.replacements.map(({ offset, length, text }) =>
      vscode.TextEdit.replace(between(offset, offset + length), text),
    );
    if (vscode.window.visibleTextEditors.includes(editor)) {
      const spans = this.tracker.spans.map(({ start, end }) => between(start, end));
      editor.setDecorations(this.underline, spans);
    }
    if (edits.length === 0) return;
    await apply(editor, edits);
    // VS Code refuses an edit that a keystroke overtook, and more may have come due meanwhile.
    if (document.version !== version) await this.replace();
  }
}

function startsInProse(
  document: vscode.TextDocument,
  changes: readonly vscode.TextDocumentContentChangeEvent[],
): boolean {
  return (
    document.languageId === "markdown" &&
    changes.some(
      ({ text, range }) => text === "\\" && isProse(document.getText(), range.start.line),
    )
  );
}

/** As one edit for all cursors, so that one undo restores them all. */
function apply(editor: vscode.TextEditor, edits: vscode.TextEdit[]): Thenable<boolean> {
  if (vscode.window.visibleTextEditors.includes(editor)) {
    return editor.edit((edit) => {
      for (const { range, newText } of edits) edit.replace(range, newText);
    });
  }
  // An editor whose tab has been left takes no more edits, but its document does.
  const edit = new vscode.WorkspaceEdit();
  edit.set(editor.document.uri, edits);
  return vscode.workspace.applyEdit(edit);
}

function configuredAbbreviations(): Abbreviations {
  return new Abbreviations(vscode.workspace.getConfiguration("cedille").get("abbreviations"));
}
