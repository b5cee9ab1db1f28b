/** The statement that the second kernel judged, in a read-only document beside the source. */
import * as vscode from "vscode";
import { isChecked } from "./documents";
import type { Server } from "./server/server";

// It gets Cedille's colours by its extension, and is not checked because of its scheme.
const DOCUMENT = vscode.Uri.from({ scheme: "cedille-statement", path: "Judged Statement.ced" });
// Short enough for half of a small window.
const LINE = /\S.{0,45}(?= |$)|\S+/gu;

export class StatementView implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private text = "";
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly registration = vscode.workspace.registerTextDocumentContentProvider(
    DOCUMENT.scheme,
    this,
  );

  constructor(private readonly server: Server) {}

  provideTextDocumentContent(): string {
    return this.text;
  }

  async show(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (!editor || !isChecked(editor.document)) return;
    const { uri } = editor.document;
    const { line, character } = editor.selection.active;
    const found = await this.server.request(
      "cedille/statement",
      { textDocument: { uri: uri.toString() }, position: { line, character } },
      new vscode.CancellationTokenSource().token,
    );
    if (!found) {
      vscode.window.setStatusBarMessage("Put the cursor in a definition or a datatype.", 3000);
      return;
    }
    const place = `${vscode.workspace.asRelativePath(uri)}:${found.range.start.line + 1}`;
    const lines = found.text.match(LINE) ?? [];
    const body = found.status === "judged" ? lines.join("\n  ") : `-- ${lines.join("\n-- ")}`;
    this.text = `-- ${place.replaceAll(/\s/g, " ")}\n${body}\n`;
    this.changed.fire(DOCUMENT);
    await vscode.window.showTextDocument(DOCUMENT, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
  }

  dispose(): void {
    this.registration.dispose();
    this.changed.dispose();
  }
}
