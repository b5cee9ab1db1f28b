import symbols from "../../../kernel/cedille/analysis/describing/symbols.json";

const OWN_NAMES = symbols.flatMap(({ abbreviations }) => abbreviations);

/** The built-in abbreviations and the user's. `typed` is the text after a backslash. */
export class Abbreviations {
  private readonly texts = new Map(
    symbols.flatMap(({ symbol, abbreviations, borrowed }) =>
      [...abbreviations, ...borrowed].map((name) => [name, symbol] as const),
    ),
  );

  /** The server complains of a bad setting. */
  constructor(custom: unknown) {
    for (const [name, text] of Object.entries(custom instanceof Object ? custom : {})) {
      if (/^[^\s\\]+$/.test(name) && typeof text === "string" && text) this.texts.set(name, text);
    }
  }

  /** Whether more keys could still make `typed` an abbreviation. */
  canGrow(typed: string): boolean {
    return startsLonger(typed, [...this.texts.keys()]);
  }

  /** The longest abbreviation at the start of `typed`: `kpred` starts with that of `𝒌`. */
  longest(typed: string): { name: string; text: string } | undefined {
    for (let length = typed.length; length > 0; length--) {
      const name = typed.slice(0, length);
      const text = this.texts.get(name);
      if (text !== undefined) return { name, text };
    }
    return undefined;
  }
}

/** One of Cedille's own names waits only for another of them: `\-` does not wait for `\->`. */
export function isImmediate(typed: string): boolean {
  return OWN_NAMES.includes(typed) && !startsLonger(typed, OWN_NAMES);
}

function startsLonger(typed: string, names: string[]): boolean {
  return names.some((name) => name.length > typed.length && name.startsWith(typed));
}
