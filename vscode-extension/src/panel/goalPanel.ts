import * as vscode from "vscode";
import type { Range } from "vscode-languageclient";
import { isChecked } from "../documents";
import { messageOf } from "../errors";
import { goTo, rangeOf } from "../holes/moving";
import { proveAtCursor } from "../holes/proving";
import type { ReductionMode } from "../protocol";
import type { Server } from "../server/server";
import type { Inspection, Place } from "./inspection";
import { Inspector } from "./inspector";
import type { Invitation } from "./invitation";
import type { PanelAction, PanelState } from "./messages";
import { loadPage } from "./page";

const VIEW_TYPE = "cedille.goal";
/** Long enough that a held arrow key sends no request. */
const SETTLE_MS = 80;

/** The panel beside the editor that follows the cursor. */
export class GoalPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  /** The last Cedille editor with the focus, which it loses to a click in the panel. */
  private editor: vscode.TextEditor | undefined;
  private readonly inspector: Inspector;
  private timer: NodeJS.Timeout | undefined;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
    private readonly invitation: Invitation,
  ) {
    this.inspector = new Inspector(server, () => this.render());
    this.listeners = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel) => {
          this.adopt(panel);
          return Promise.resolve();
        },
      }),
      vscode.window.onDidChangeActiveTextEditor(() => this.refreshSoon()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.refreshSoon()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (isChecked(textEditor.document)) this.refreshSoon();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (isChecked(document)) this.refreshSoon();
      }),
      vscode.languages.onDidChangeDiagnostics(() => this.refreshSoon()),
      // An import may have changed the goal with no edit here.
      server.onDidChangeState((state) => {
        if (state !== "checking") this.refreshSoon();
      }),
    );
  }

  show(): void {
    if (!this.panel) {
      this.invitation.opened();
      const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      const options = { retainContextWhenHidden: true };
      this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, "Cedille Goal", beside, options));
    } else if (!this.panel.visible) {
      this.panel.reveal(vscode.ViewColumn.Beside, true);
    }
  }

  /** Shows what the selection, or the term at the cursor, reduces to. */
  async reduce(mode: ReductionMode): Promise<void> {
    const inspection = this.inspectCursor();
    try {
      if (await inspection?.reduce(mode)) this.show();
      else void vscode.window.showInformationMessage("There is no Cedille term at the cursor.");
    } catch (error) {
      // Moving the cursor cancels the request, which is no failure.
      if (inspection === this.inspector.inspection)
        void vscode.window.showErrorMessage(messageOf(error));
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private adopt(panel: vscode.WebviewPanel): void {
    const replaced = this.panel;
    this.panel = panel;
    replaced?.dispose();
    panel.onDidDispose(() => {
      if (this.panel !== panel) return;
      this.panel = undefined;
      this.invitation.closed();
    });
    panel.onDidChangeViewState(() => this.refreshSoon());
    panel.webview.onDidReceiveMessage((action: PanelAction) => this.perform(action));
    loadPage(panel.webview, this.extension);
  }

  private async perform(action: PanelAction): Promise<void> {
    switch (action.kind) {
      case "prove":
        return proveAtCursor(this.server, action.command, this.editor);
      case "go":
        if (!this.editor) return;
        goTo(this.editor, rangeOf(action.range));
        await vscode.window.showTextDocument(this.editor.document, this.editor.viewColumn);
        return;
      default:
        return this.inspector.perform(action, () => this.refreshSoon());
    }
  }

  private refreshSoon(): void {
    this.followFocus();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), SETTLE_MS);
  }

  private async refresh(): Promise<void> {
    if (!this.panel && this.editor && this.invitation.isDue(this.editor)) this.show();
    if (!this.panel?.visible) return;
    const inspection = this.inspectCursor();
    if (inspection) await inspection.load();
    else this.render();
  }

  private followFocus(): void {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    this.editor = [activeTextEditor, this.editor, ...visibleTextEditors].find(
      (editor) => editor && visibleTextEditors.includes(editor) && isChecked(editor.document),
    );
  }

  private inspectCursor(): Inspection | undefined {
    this.followFocus();
    return this.inspector.inspect(this.editor && placeOf(this.editor));
  }

  private render(): void {
    const state: PanelState = {
      ...this.inspector.state,
      abbreviations: vscode.workspace.getConfiguration().get("cedille.abbreviations"),
      cursor: this.editor && plain(this.editor.selection),
      problems: this.editor ? problemsAtCursor(this.editor) : [],
    };
    void this.panel?.webview.postMessage(state);
  }
}

function placeOf({ document, selection }: vscode.TextEditor): Place {
  return {
    uri: document.uri.toString(),
    name: vscode.workspace.asRelativePath(document.uri),
    version: document.version,
    selection: plain(selection),
    textAt: (range) => document.getText(rangeOf(range)),
  };
}

function problemsAtCursor({ document, selection }: vscode.TextEditor): PanelState["problems"] {
  const { Error, Warning } = vscode.DiagnosticSeverity;
  const { line } = selection.active;
  return vscode.languages
    .getDiagnostics(document.uri)
    .filter(({ code, severity }) => code !== "hole" && severity <= Warning)
    .filter(({ range }) => range.start.line <= line && line <= range.end.line)
    .map(({ range, message, severity }) => ({
      range: plain(range),
      message,
      isError: severity === Error,
    }));
}

/** A `vscode.Range` turns into an array on its way to the server or the page. */
function plain({ start, end }: vscode.Range): Range {
  return {
    start: { line: start.line, character: start.character },
    end: { line: end.line, character: end.character },
  };
}
