export interface TokenSpan {
  line: number;
  start: number;
  end: number;
}

const FIELDS_PER_TOKEN = 5;

/** Decodes LSP's relative encoding, keeping the tokens that have the given modifier. */
export function spansWithModifier(
  data: Uint32Array,
  legend: string[],
  modifier: string,
): TokenSpan[] {
  const bit = legend.includes(modifier) ? 1 << legend.indexOf(modifier) : 0;
  const spans: TokenSpan[] = [];
  let line = 0;
  let start = 0;
  for (let index = 0; index < data.length; index += FIELDS_PER_TOKEN) {
    const [lineDelta = 0, startDelta = 0, length = 0, , modifiers = 0] = data.subarray(
      index,
      index + FIELDS_PER_TOKEN,
    );
    line += lineDelta;
    start = lineDelta === 0 ? start + startDelta : startDelta;
    if (modifiers & bit) spans.push({ line, start, end: start + length });
  }
  return spans;
}

export interface TokenEdit {
  start: number;
  deleteCount: number;
  data: Uint32Array | undefined;
}

/** Applies a delta. Each edit counts in the old numbers, and they may come in any order. */
export function edited(old: Uint32Array, edits: readonly TokenEdit[]): Uint32Array {
  const growth = edits.reduce((sum, edit) => sum + (edit.data?.length ?? 0) - edit.deleteCount, 0);
  const result = new Uint32Array(old.length + growth);
  let read = 0;
  let written = 0;
  for (const { start, deleteCount, data } of [...edits].sort((a, b) => a.start - b.start)) {
    result.set(old.subarray(read, start), written);
    written += start - read;
    result.set(data ?? [], written);
    written += data?.length ?? 0;
    read = start + deleteCount;
  }
  result.set(old.subarray(read), written);
  return result;
}
