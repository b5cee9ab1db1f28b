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
