/** The server's prover, with progress in a notification, since the status bar has no Cancel button. */
import * as vscode from "vscode";
import { isChecked } from "../documents";
import { messageOf } from "../errors";
import type { ProveCommand, ProveTarget } from "../protocol";
import type { Server } from "../server/server";

export async function proveAtCursor(
  server: Server,
  command: ProveCommand,
  editor = vscode.window.activeTextEditor,
): Promise<void> {
  if (!editor || !isChecked(editor.document)) return;
  const { uri, version } = editor.document;
  const { line, character } = editor.selection.start;
  const textDocument = { uri: uri.toString(), version };
  await prove(server, command, { textDocument, position: { line, character } });
}

export async function prove(
  server: Server,
  command: ProveCommand,
  target: ProveTarget,
): Promise<void> {
  await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: "Proving", cancellable: true },
    async (progress, token) => {
      let shown = 0;
      try {
        await server.execute(command, target, token, ({ message, percentage = shown }) => {
          progress.report({ message, increment: percentage - shown || undefined });
          shown = percentage;
        });
      } catch (error) {
        if (!token.isCancellationRequested) void vscode.window.showWarningMessage(messageOf(error));
      }
    },
  );
}
