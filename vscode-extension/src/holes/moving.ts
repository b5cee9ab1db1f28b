/** Moving the cursor to a hole. */
import * as vscode from "vscode";
import type { Range } from "vscode-languageclient";
import { isChecked } from "../documents";
import type { Server } from "../server/server";
import { HOLE } from "./firstNewHole";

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
