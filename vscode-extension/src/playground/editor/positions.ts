/** Between the protocol's lines and characters, and CodeMirror's offsets. */
import type { Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Position, Range } from "vscode-languageclient";

interface Span {
  from: number;
  to: number;
}

export function positionAt(doc: Text, offset: number): Position {
  const { number, from } = doc.lineAt(offset);
  return { line: number - 1, character: offset - from };
}

export function rangeAt(doc: Text, { from, to }: Span): Range {
  return { start: positionAt(doc, from), end: positionAt(doc, to) };
}

export function spanOf(doc: Text, { start, end }: Range): Span {
  return { from: offsetOf(doc, start), to: offsetOf(doc, end) };
}

/** Also shows it, and takes the focus. */
export function select(view: EditorView, range: Range): void {
  const { from, to } = spanOf(view.state.doc, range);
  const effects = EditorView.scrollIntoView(from, { y: "center" });
  view.dispatch({ selection: { anchor: from, head: to }, effects });
  view.focus();
}

function offsetOf(doc: Text, { line, character }: Position): number {
  if (line >= doc.lines) return doc.length;
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}
