import { expect, test } from "@playwright/test";
import symbols from "../../../kernel/cedille/analysis/describing/symbols.json";
import { Abbreviations } from "../../src/symbols/abbreviations";
import { AbbreviationTracker, type Edit } from "../../src/symbols/tracker";

const BUILT_IN = new Abbreviations({});

/** A text with cursors, which tells a tracker of its edits as VS Code would. */
class Buffer {
  constructor(
    public text = "",
    private cursors = [0],
    readonly tracker = new AbbreviationTracker(BUILT_IN),
  ) {}

  type(keys: string, { replaceAfterEachKey = true } = {}): this {
    for (const key of keys) {
      const edit = (offset: number) =>
        key === "\b"
          ? { offset: offset - 1, length: 1, text: "" }
          : { offset, length: 0, text: key };
      this.apply(this.cursors.map(edit));
      if (replaceAfterEachKey) this.replace();
    }
    return this;
  }

  replace(): this {
    return this.apply(this.tracker.replacements);
  }

  apply(edits: Edit[]): this {
    for (const { offset, length, text } of edits.toSorted((a, b) => b.offset - a.offset)) {
      this.text = this.text.slice(0, offset) + text + this.text.slice(offset + length);
      this.cursors = this.cursors.map((at) =>
        at >= offset + length ? at + text.length - length : at,
      );
    }
    this.tracker.edited(edits);
    this.tracker.cursorsMoved(this.cursors);
    return this;
  }
}

test("every abbreviation of the table gives its own symbol", () => {
  for (const { symbol, abbreviations, borrowed } of symbols) {
    for (const name of [...abbreviations, ...borrowed]) {
      expect(new Buffer().type(`\\${name} `).text).toBe(`${symbol} `);
      const outrun = new Buffer().type(`\\${name} `, { replaceAfterEachKey: false });
      expect(outrun.replace().text).toBe(`${symbol} `);
    }
  }
});

test("the shortcuts that Cedille's users know are kept", () => {
  const keys = Array.from("lLr-aPs.fhki=beRytxdpmc", (key) => `\\${key}`).join("");
  expect(new Buffer().type(`${keys} `).text).toBe("λΛ➔➾∀Π★·◂●𝒌ι≃βερςθχδφμσ ");
});

for (const [behaviour, keys, text] of [
  ["a short abbreviation that starts a longer one waits", "\\l", "\\l"],
  ["one that starts no other does not wait", "\\to", "➔"],
  ["the key that ends the wait is kept", "(\\s)", "(★)"],
  ["a line break ends the wait", "\\s\n", "★\n"],
  ["letters that only began a longer one are kept", "\\kar", "𝒌ar"],
  ["a borrowed name makes none wait", "\\a \\R \\= \\-", "∀ ρ ≃ ➾"],
  ["a borrowed name takes over from the symbol", "\\all\\->\\=>", "∀➔➾"],
  ["letters that only began a borrowed name are kept", "\\also \\fut", "∀lso ◂ut"],
  ["Lean's names give Lean's symbols", "\\times \\and \\le \\in \\alpha\\1", "× ∧ ≤ ∈ α₁"],
  ["a symbol is deleted as a whole", "\\-\b>", ">"],
  ["an unknown one is left alone", "\\q \\ l", "\\q \\ l"],
  ["backspace corrects one", "\\la\b\bto", "➔"],
  ["deleting the backslash ends one", "\\\bl ", "l "],
] as const) {
  test(behaviour, () => {
    expect(new Buffer().type(keys).text).toBe(text);
  });
}

test("each cursor gets its symbol", () => {
  expect(new Buffer("a\nb\nc", [0, 2, 4]).type("\\k\\l ").text).toBe("𝒌λ a\n𝒌λ b\n𝒌λ c");
});

test("keys that outrun the replacements are all honoured", () => {
  const buffer = new Buffer().type("\\L X. \\l x. f \\.X", { replaceAfterEachKey: false });
  expect(buffer.replace().text).toBe("Λ X. λ x. f ·X");
  expect(buffer.tracker.spans).toEqual([]);
});

test("moving the cursor away ends the wait", () => {
  const buffer = new Buffer("x ", [2]).type("\\l");
  buffer.tracker.cursorsMoved([0]);
  expect(buffer.replace().text).toBe("x λ");
});

test("a hurried one shows its symbol, and can still grow", () => {
  for (const [first, shown, rest, text] of [
    ["\\h", "●", ".", "●."],
    ["\\la", "λa", "mbda", "λ"],
    ["\\ti", "θi", "mes", "×"],
    ["\\ome", "∘me", "ga", "ω"],
  ] as const) {
    const buffer = new Buffer().type(first);
    buffer.tracker.hurry();
    expect(buffer.replace().text).toBe(shown);
    expect(buffer.type(rest).text).toBe(text);
  }
});

test("pasted text is left alone", () => {
  expect(new Buffer().apply([{ offset: 0, length: 0, text: "\\l" }]).type(" ").text).toBe("\\l ");
});

test("an abbreviation gives its symbol whatever key ends it, unless that spells another", () => {
  const names = symbols.flatMap(({ abbreviations }) => abbreviations);
  const printable = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
  const others = [
    ...names,
    "->",
    "=>",
    "==",
    "=<",
    "r-",
    "r=",
    ".-",
    "ex",
    "le",
    "in",
    "pi",
    "xi",
    "top",
  ];
  for (const { symbol, abbreviations } of symbols) {
    for (const name of abbreviations) {
      const keys = printable.filter((key) => !others.includes(name + key));
      const texts = keys.map((key) => new Buffer().type(`\\${name}${key} `).text);
      expect(texts).toEqual(keys.map((key) => `${symbol}${key} `));
    }
  }
});

test("the user's own are added and win, and bad ones are passed over", () => {
  const custom = { nat: "Nat", top: "Top", a: "α", "": "x", l: 3, "b c": "x" };
  const buffer = new Buffer("", [0], new AbbreviationTracker(new Abbreviations(custom)));
  expect(buffer.type("\\nat \\top \\to \\a \\all \\l \\b c").text).toBe("Nat Top ➔ α ∀ λ β c");
});
