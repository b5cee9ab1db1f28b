import { type Abbreviations, isImmediate } from "./abbreviations";

/** `length` characters at `offset` become `text`. */
export interface Edit {
  offset: number;
  length: number;
  text: string;
}

/** From `start`, the document has `head` and then `typed`. */
interface Abbreviation {
  start: number;
  /** The backslash, or the symbol that has replaced it and the keys `taken`. */
  head: string;
  taken: string;
  typed: string;
  finished: boolean;
  /** It must show its symbol now, although more keys may come. */
  hurried?: boolean;
}

/** Follows the abbreviations that are being typed in one document, one for each cursor. */
export class AbbreviationTracker {
  private abbreviations: Abbreviation[] = [];

  constructor(private readonly table: Abbreviations) {}

  /** Takes the simultaneous edits of one change, with offsets into the text before it. */
  edited(edits: Edit[]): void {
    for (const edit of [...edits].sort((a, b) => b.offset - a.offset)) {
      this.abbreviations = this.abbreviations.flatMap((each) => this.afterEdit(each, edit) ?? []);
      // Only a typed backslash starts one. Pasted text stays as it is.
      if (edit.text === "\\")
        this.abbreviations.push({
          start: edit.offset,
          head: "\\",
          taken: "",
          typed: "",
          finished: false,
        });
    }
    this.dropSpent();
  }

  /** An abbreviation that no cursor is in has had its last key. */
  cursorsMoved(cursors: number[]): void {
    for (const each of this.abbreviations) {
      each.finished ||= !cursors.some((cursor) => each.start < cursor && cursor <= end(each));
    }
    this.dropSpent();
  }

  /** Makes each due as it stands. More keys can still turn its symbol into a longer name's. */
  hurry(): void {
    for (const each of this.abbreviations) each.hurried = true;
  }

  clear(): void {
    this.abbreviations = [];
  }

  get isIdle(): boolean {
    return this.abbreviations.length === 0;
  }

  /** Those that still show their backslash. */
  get spans(): { start: number; end: number }[] {
    return this.abbreviations
      .filter(({ taken }) => !taken)
      .map((each) => ({ start: each.start, end: end(each) }));
  }

  /** The edits that are due. Each stays due until `edited` has seen it made. */
  get replacements(): Edit[] {
    return this.abbreviations.flatMap((each) => this.due(each) ?? []);
  }

  private due({ start, head, taken, typed, finished, hurried }: Abbreviation): Edit | undefined {
    const keys = taken + typed;
    const match = finished || hurried || isImmediate(keys) ? this.table.longest(keys) : undefined;
    if (!match || match.name.length <= taken.length) return undefined;
    const length = head.length + match.name.length - taken.length;
    return { offset: start, length, text: match.text };
  }

  private dropSpent(): void {
    this.abbreviations = this.abbreviations.filter((each) => !each.finished || this.due(each));
  }

  private afterEdit(each: Abbreviation, { offset, length, text }: Edit): Abbreviation | undefined {
    const { start, head, taken, typed, finished } = each;
    if (offset + length <= start) return { ...each, start: start + text.length - length };
    if (offset < start + head.length) {
      const due = this.due(each);
      const isReplaced = due?.offset === offset && due.length === length && due.text === text;
      if (!isReplaced || finished) return undefined;
      const used = length - head.length;
      const name = taken + typed.slice(0, used);
      return { start, head: text, taken: name, typed: typed.slice(used), finished };
    }
    if (offset > end(each) || (finished && offset === end(each))) return each;
    const index = offset - start - head.length;
    const retyped = typed.slice(0, index) + text + typed.slice(index + length);
    return { ...each, typed: retyped, finished: !this.table.canGrow(taken + retyped) };
  }
}

function end({ start, head, typed }: Abbreviation): number {
  return start + head.length + typed.length;
}
