import * as vscode from "vscode";
import { isChecked } from "./documents";

/**
 * With auto-save on, saves a moved module at once.
 *
 * A move edits the module's header, so auto-save would write it a second later: just when a user undoes
 * the move. VS Code does not wait for a save before it moves a file, and the save brings the file back.
 */
export class MovedFileSaver implements vscode.Disposable {
  /** The files and folders that the last move, or its undoing, led to, until the next edit. */
  private arrivals: vscode.Uri[] = [];
  private readonly saving = new Set<vscode.TextDocument>();
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidRenameFiles(({ files }) => {
      this.arrivals = files.map(({ newUri }) => newUri);
      for (const document of vscode.workspace.textDocuments) void this.save(document);
    }),
    // An undo moves the file back first, and restores its header afterwards.
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
      if (reason === vscode.TextDocumentChangeReason.Undo) void this.save(document);
      else if (contentChanges.length > 0 && isChecked(document)) this.arrivals = [];
    }),
  );

  isSaving(document: vscode.TextDocument): boolean {
    return this.saving.has(document);
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async save(document: vscode.TextDocument): Promise<void> {
    const hasArrived = this.arrivals.some(({ path }) =>
      `${document.uri.path}/`.startsWith(`${path}/`),
    );
    const autoSave = vscode.workspace.getConfiguration("files", document).get("autoSave");
    if (!hasArrived || !isChecked(document) || autoSave === "off") return;
    this.saving.add(document);
    try {
      await document.save();
    } finally {
      this.saving.delete(document);
    }
  }
}
