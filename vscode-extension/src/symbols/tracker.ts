import { canGrow, longestAbbreviation } from "./abbreviations";

/** `length` characters at `offset` become `text`. */
export interface Edit {
  offset: number;
  length: number;
  text: string;
}

interface Abbreviation {
  /** The offset of its backslash. */
  start: number;
  typed: string;
  finished: boolean;
}

/** Follows the abbreviations that are being typed in one document, one for each cursor. */
export class AbbreviationTracker {
  private abbreviations: Abbreviation[] = [];

  /** Takes the simultaneous edits of one change, with offsets into the text before it. */
  edited(edits: Edit[]): void {
    for (const edit of [...edits].sort((a, b) => b.offset - a.offset)) {
      this.abbreviations = this.abbreviations.flatMap((each) => afterEdit(each, edit) ?? []);
      // Only a typed backslash starts one. Pasted text stays as it is.
      if (edit.text === "\\")
        this.abbreviations.push({ start: edit.offset, typed: "", finished: false });
    }
    this.dropMisses();
  }

  /** An abbreviation that no cursor is in has had its last key. */
  cursorsMoved(cursors: number[]): void {
    for (const each of this.abbreviations) {
      each.finished ||= !cursors.some((cursor) => each.start < cursor && cursor <= end(each));
    }
    this.dropMisses();
  }

  clear(): void {
    this.abbreviations = [];
  }

  get spans(): { start: number; end: number }[] {
    return this.abbreviations.map((each) => ({ start: each.start, end: end(each) }));
  }

  /** The edits that are due. Each stays due until `edited` has seen it made. */
  get replacements(): Edit[] {
    return this.abbreviations.flatMap(({ start, typed, finished }) => {
      const match = finished ? longestAbbreviation(typed) : undefined;
      return match ? [{ offset: start, length: 1 + match.length, text: match.symbol }] : [];
    });
  }

  private dropMisses(): void {
    this.abbreviations = this.abbreviations.filter(
      ({ typed, finished }) => !finished || longestAbbreviation(typed),
    );
  }
}

function end({ start, typed }: Abbreviation): number {
  return start + 1 + typed.length;
}

function afterEdit(
  abbreviation: Abbreviation,
  { offset, length, text }: Edit,
): Abbreviation | undefined {
  const { start, typed, finished } = abbreviation;
  if (offset + length <= start) return { ...abbreviation, start: start + text.length - length };
  if (offset <= start) return undefined;
  if (offset > end(abbreviation) || (finished && offset === end(abbreviation))) return abbreviation;
  const index = offset - start - 1;
  const retyped = typed.slice(0, index) + text + typed.slice(index + length);
  return { start, typed: retyped, finished: !canGrow(retyped) };
}
