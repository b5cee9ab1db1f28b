import * as vscode from "vscode";
import type { Edit } from "../symbols/tracker";
import { firstNewHole, HOLE } from "./firstNewHole";
import { goTo } from "./moving";

const MOST_REMEMBERED = 100;

/**
 * Puts the cursor in the first hole that a code action writes. It watches for the edit itself:
 * a command attached to the action comes a moment later, when the user may be typing already.
 */
export class ActionFollower implements vscode.Disposable {
  private offer: { document: vscode.TextDocument; text: string; actions: Edit[][] } | undefined;
  private readonly listener = vscode.workspace.onDidChangeTextDocument((change) => {
    if (change.contentChanges.length > 0) this.changed(change.document);
  });

  offered(document: vscode.TextDocument, actions: (vscode.CodeAction | vscode.Command)[]): void {
    const fresh = actions
      .map((action) => ("edit" in action ? editsOf(document, action) : []))
      .filter((edits) => firstNewHole(edits) !== undefined);
    const earlier = this.offer?.document === document ? this.offer.actions : [];
    const all = [...fresh, ...earlier].slice(0, MOST_REMEMBERED);
    if (fresh.length > 0) this.offer = { document, text: document.getText(), actions: all };
  }

  dispose(): void {
    this.listener.dispose();
  }

  private changed(document: vscode.TextDocument): void {
    if (this.offer?.document !== document) return;
    const { text, actions } = this.offer;
    this.offer = undefined;
    const editor = vscode.window.activeTextEditor;
    const now = document.getText();
    const offset = firstNewHole(actions.find((edits) => leadTo(text, edits, now)) ?? []);
    if (offset === undefined || editor?.document !== document) return;
    const start = document.positionAt(offset);
    goTo(editor, new vscode.Range(start, start.translate(0, HOLE.length)));
  }
}

function editsOf(document: vscode.TextDocument, { edit }: vscode.CodeAction): Edit[] {
  const lineEnd = document.eol === vscode.EndOfLine.CRLF ? "\r\n" : "\n";
  return (edit?.get(document.uri) ?? []).map(({ range, newText }) => ({
    offset: document.offsetAt(range.start),
    length: document.offsetAt(range.end) - document.offsetAt(range.start),
    text: newText.replace(/\r\n?|\n/g, lineEnd),
  }));
}

function leadTo(before: string, edits: Edit[], after: string): boolean {
  const growth = edits.reduce((sum, { length, text }) => sum + text.length - length, 0);
  if (before.length + growth !== after.length) return false;
  const edited = [...edits]
    .sort((a, b) => a.offset - b.offset)
    .reduceRight(
      (whole, { offset, length, text }) =>
        whole.slice(0, offset) + text + whole.slice(offset + length),
      before,
    );
  return edited === after;
}
