import type { Edit } from "../symbols/tracker";

export const HOLE = "●";

/** The offset, after simultaneous edits, of the first hole that they write. */
export function firstNewHole(edits: Edit[]): number | undefined {
  let shift = 0;
  for (const { offset, length, text } of [...edits].sort((a, b) => a.offset - b.offset)) {
    if (text.includes(HOLE)) return offset + shift + text.indexOf(HOLE);
    shift += text.length - length;
  }
  return undefined;
}
