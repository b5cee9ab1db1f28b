/** Moving the cursor to a hole: by key, and after a code action. */
import * as vscode from "vscode";
import type { Range } from "vscode-languageclient";
import { isChecked } from "../documents";
import type { Server } from "../server/server";
import { firstNewHole, HOLE } from "./firstNewHole";

export const ENTER_HOLE = "cedille.enterHole";

export function rangeOf({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** A hole is selected, so that typing replaces it. */
export function goTo(editor: vscode.TextEditor, range: vscode.Range): void {
  const anchor = editor.document.getText(range) === HOLE ? range.end : range.start;
  editor.selection = new vscode.Selection(anchor, range.start);
  editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

/** Past the last hole comes the first. */
export async function goToHole(server: Server, direction: "next" | "previous"): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor || !isChecked(editor.document)) return;
  const { uri, version } = editor.document;
  const { holes } = await server.request(
    "cedille/panel",
    { textDocument: { uri: uri.toString() }, position: { line: 0, character: 0 } },
    new vscode.CancellationTokenSource().token,
  );
  if (editor.document.version !== version) return;
  const ranges = holes.map(({ range }) => rangeOf(range));
  const here = editor.selection.start;
  const target =
    direction === "next"
      ? (ranges.find(({ start }) => start.isAfter(here)) ?? ranges[0])
      : (ranges.findLast(({ end }) => end.isBefore(here)) ?? ranges.at(-1));
  if (target) goTo(editor, target);
  else vscode.window.setStatusBarMessage("This file has no holes.", 3000);
}

/** Makes an action that writes a hole leave the cursor there. */
export function followIntoHole(document: vscode.TextDocument, action: vscode.CodeAction): void {
  const lineEnd = document.eol === vscode.EndOfLine.CRLF ? "\r\n" : "\n";
  const offset = firstNewHole(
    (action.edit?.get(document.uri) ?? []).map(({ range, newText }) => ({
      offset: document.offsetAt(range.start),
      length: document.offsetAt(range.end) - document.offsetAt(range.start),
      text: newText.replace(/\r\n?|\n/g, lineEnd),
    })),
  );
  if (offset === undefined) return;
  const parameters = [document, offset, action.command];
  action.command = { title: "Go to the hole", command: ENTER_HOLE, arguments: parameters };
}

/** Runs after the action's edit. `own` is the command that the action came with. */
export async function enterHole(
  document: vscode.TextDocument,
  offset: number,
  own?: vscode.Command,
): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const range = new vscode.Range(document.positionAt(offset), document.positionAt(offset + 1));
  if (editor?.document === document && document.getText(range) === HOLE) goTo(editor, range);
  if (own)
    await vscode.commands.executeCommand(own.command, ...((own.arguments ?? []) as unknown[]));
}
