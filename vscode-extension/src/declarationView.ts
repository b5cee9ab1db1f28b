/** Something about the declaration at the cursor, in a read-only document beside the source. */
import * as vscode from "vscode";
import { isChecked } from "./documents";
import { messageOf } from "./errors";
import type { Requests } from "./protocol";
import type { Server } from "./server/server";

type Method = "cedille/statement" | "cedille/expansion" | "cedille/pureTerm";

// Short enough for half of a small window.
const LINE = /\S.{0,45}(?= |$)|\S+/gu;

/** The statement that the second kernel judged. */
export function statementView(server: Server): DeclarationView<"cedille/statement"> {
  return new DeclarationView(server, "cedille/statement", "Judged Statement", (found) => {
    const lines = found.text.match(LINE) ?? [];
    return found.status === "judged" ? lines.join("\n  ") : `-- ${lines.join("\n-- ")}`;
  });
}

export function plainFormView(server: Server): DeclarationView<"cedille/expansion"> {
  return new DeclarationView(server, "cedille/expansion", "Plain Form", (found) => found.text);
}

export function pureTermView(server: Server): DeclarationView<"cedille/pureTerm"> {
  return new DeclarationView(server, "cedille/pureTerm", "Pure λ-Term", (found) => found.text);
}

class DeclarationView<M extends Method>
  implements vscode.TextDocumentContentProvider, vscode.Disposable
{
  private text = "";
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly document: vscode.Uri;
  private readonly registration: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly method: M,
    title: string,
    private readonly body: (found: NonNullable<Requests[M]["result"]>) => string,
  ) {
    // It gets Cedille's colours by its extension, and is not checked because of its scheme.
    const scheme = method.replace("/", "-").toLowerCase();
    this.document = vscode.Uri.from({ scheme, path: `${title}.ced` });
    this.registration = vscode.workspace.registerTextDocumentContentProvider(scheme, this);
  }

  provideTextDocumentContent(): string {
    return this.text;
  }

  async show(): Promise<void> {
    try {
      await this.showAtCursor();
    } catch (error) {
      // VS Code would put a refusal, such as for a declaration with a hole, in a modal dialog.
      void vscode.window.showWarningMessage(`Cedille: ${messageOf(error)}`);
    }
  }

  private async showAtCursor(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (!editor || !isChecked(editor.document)) return;
    const { uri } = editor.document;
    const { line, character } = editor.selection.active;
    const found = await this.server.request(
      this.method,
      { textDocument: { uri: uri.toString() }, position: { line, character } },
      new vscode.CancellationTokenSource().token,
    );
    if (!found) {
      vscode.window.setStatusBarMessage("Put the cursor in a definition or a datatype.", 3000);
      return;
    }
    const place = `${vscode.workspace.asRelativePath(uri)}:${found.range.start.line + 1}`;
    this.text = `-- ${place.replaceAll(/\s/g, " ")}\n${this.body(found)}\n`;
    this.changed.fire(this.document);
    await vscode.window.showTextDocument(this.document, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
  }

  dispose(): void {
    this.registration.dispose();
    this.changed.dispose();
  }
}
