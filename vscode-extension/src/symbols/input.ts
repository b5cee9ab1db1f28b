import * as vscode from "vscode";
import { LANGUAGE_ID } from "../documents";
import { Abbreviations } from "./abbreviations";
import { AbbreviationTracker } from "./tracker";

/** Turns backslash abbreviations into symbols, in the editor that has the focus. */
export class SymbolInput implements vscode.Disposable {
  private tracker = new AbbreviationTracker(configuredAbbreviations());
  private replacing = false;
  private readonly underline = vscode.window.createTextEditorDecorationType({
    textDecoration: "underline",
  });
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument((change) => this.documentChanged(change)),
    vscode.window.onDidChangeTextEditorSelection((change) => this.selectionChanged(change)),
    vscode.window.onDidChangeActiveTextEditor(() => this.forget()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (!change.affectsConfiguration("cedille.abbreviations")) return;
      this.forget();
      this.tracker = new AbbreviationTracker(configuredAbbreviations());
    }),
  );

  get isPending(): boolean {
    return this.tracker.spans.length > 0;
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
    if (editor?.document !== document || document.languageId !== LANGUAGE_ID) return;
    // What undo or redo brings back must stay as it is.
    const isUndoOrRedo = reason !== undefined;
    if (isUndoOrRedo || !vscode.workspace.getConfiguration("cedille").get("symbolInput")) {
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
    void this.replaceFinished(editor);
  }

  private selectionChanged({
    textEditor,
    selections,
  }: vscode.TextEditorSelectionChangeEvent): void {
    if (textEditor !== vscode.window.activeTextEditor || this.tracker.isIdle) return;
    this.tracker.cursorsMoved(selections.map(({ active }) => textEditor.document.offsetAt(active)));
    void this.replaceFinished(textEditor);
  }

  private forget(): void {
    this.tracker.clear();
    for (const editor of vscode.window.visibleTextEditors)
      editor.setDecorations(this.underline, []);
  }

  private async replaceFinished(editor: vscode.TextEditor): Promise<void> {
    const { document } = editor;
    const between = (start: number, end: number) =>
      new vscode.Range(document.positionAt(start), document.positionAt(end));
    editor.setDecorations(
      this.underline,
      this.tracker.spans.map(({ start, end }) => between(start, end)),
    );

    const { replacements } = this.tracker;
    if (this.replacing || replacements.length === 0) return;
    const { version } = document;
    this.replacing = true;
    try {
      // One edit for all cursors, so that one undo restores them all.
      await editor.edit((edit) => {
        for (const { offset, length, text } of replacements)
          edit.replace(between(offset, offset + length), text);
      });
    } finally {
      this.replacing = false;
    }
    // VS Code refuses an edit that a keystroke overtook, and more may have come due meanwhile.
    if (document.version !== version) await this.replaceFinished(editor);
  }
}

function configuredAbbreviations(): Abbreviations {
  return new Abbreviations(vscode.workspace.getConfiguration("cedille").get("abbreviations"));
}
