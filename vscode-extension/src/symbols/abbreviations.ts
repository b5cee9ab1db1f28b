import symbols from "../../../kernel/cedille/analysis/describing/symbols.json";

const SYMBOLS = new Map(
  symbols.flatMap(({ symbol, abbreviations }) =>
    abbreviations.map((name) => [name, symbol] as const),
  ),
);

/** Whether more keys could still make `typed` (the text after a backslash) an abbreviation. */
export function canGrow(typed: string): boolean {
  return [...SYMBOLS.keys()].some((name) => name.length > typed.length && name.startsWith(typed));
}

/** The longest abbreviation at the start of `typed`: `kpred` starts with that of `𝒌`. */
export function longestAbbreviation(typed: string): { length: number; symbol: string } | undefined {
  for (let length = typed.length; length > 0; length--) {
    const symbol = SYMBOLS.get(typed.slice(0, length));
    if (symbol !== undefined) return { length, symbol };
  }
  return undefined;
}
