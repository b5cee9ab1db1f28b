import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { parseRawGrammar, Registry } from "vscode-textmate";

const GRAMMAR = require.resolve("../../syntaxes/cedille.tmLanguage.json");

const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(
    () => ({
      createOnigScanner: (patterns) => new OnigScanner(patterns),
      createOnigString: (text) => new OnigString(text),
    }),
  ),
  loadGrammar: () => Promise.resolve(parseRawGrammar(readFileSync(GRAMMAR, "utf8"), GRAMMAR)),
});

/** The pieces of a line that have the scope, joined by spaces. */
async function scoped(line: string, scope: string): Promise<string | undefined> {
  const grammar = await registry.loadGrammar("source.cedille");
  return grammar
    ?.tokenizeLine(line, null)
    .tokens.filter(({ scopes }) => scopes.some((each) => each.startsWith(scope)))
    .map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex).trim())
    .join(" ");
}

for (const [line, scope, pieces] of [
  ["x--y -- note", "comment", "-- note"],
  ["a {- b {- c -} d -} e", "comment", "{- b {- c -} d -}"],
  ["λ x. λx Λ βs ∀X", "storage.type.binder", "λ Λ ∀"],
  ["ρ+ ς e - εl- β{ βs } μ' εx", "keyword.control.proof", "ρ+ ς εl- β μ'"],
  ["imports open-term N.open open", "keyword", "open"],
  ["import public ../core/cast ·A .", "entity.name.namespace", "../core/cast"],
  ["import data.nat as N .", "entity.name.namespace", "data.nat N"],
  ["opaque add-comm' ◂ T = t .", "entity.name.function", "add-comm'"],
  ["data Nat: ★ = zero: Nat .", "entity.name.type", "Nat"],
  ["P ◂ M.𝒌pred ➔ 𝒌 = p .", "entity.name.type", "M.𝒌pred 𝒌"],
  ["x1.2 -y", "constant", ".2"],
  ["  | 0, suc n1 ➔ add 12 -3.", "constant", "0 12 3"],
  ["{-# extended #-} {-# other #-} {- {-# extended #-} -}", "keyword", "{-# extended #-}"],
  ["variable m n: Nat. variable A ◂ ★.", "storage", "variable variable"],
  ["variable : T = variable x. infixl = λ variable y: A. infixr 5 + 1.", "storage", "λ"],
  ["infixl 6 + = add. infix 4 ≤ = Le.", "storage", "infixl infix"],
  ["variable : T = t.", "entity.name.function", "variable"],
  ["& odd : Nat ➔ Bool", "entity.name.function", "odd"],
  ["& Odd: Nat ➔ ★ =", "entity.name.type", "Odd"],
  ["{ x ∷ xs ++ ys ≃⟨ β<a> ⟩ a * b }", "keyword.operator", "∷ ++ ≃⟨ ⟩ *"],
] as const) {
  test(`${scope} in ${line}`, async () => {
    expect(await scoped(line, scope)).toBe(pieces);
  });
}
