import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";

const TEXT = `module main.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
add: Nat ➔ Nat ➔ Nat
  = λ m. λ n. μ rec. m { zero ➔ n | suc p ➔ suc (rec p) }.

addZero: Π n: Nat. {add n zero ≃ n} = ●.
addOne: Π n: Nat. {add n (suc zero) ≃ suc n} = ●.
same: Π n: Nat. {add zero n ≃ n} = ●.
wrong: Π n: Nat. {add n n ≃ n} = ●.
`;

test("holes are proved by the key, the action and the button", async ({ vscode }) => {
  await vscode.openText(TEXT);
  await vscode.press("Control+b", "Control+Shift+Enter");
  const holes = vscode.section("Holes").getByRole("button");
  const prover = vscode.section("Prover");
  await expect(holes).toHaveCount(4);

  await holes.first().click();
  await expect(prover).toContainText("line 6");
  await vscode.press("Control+Alt+Enter");
  await expect(holes).toHaveCount(3);
  await holes.first().click();
  await vscode.codeAction(/^Prove this/);
  await expect(holes).toHaveCount(2);

  await holes.last().click();
  await expect(prover).toContainText("n = suc zero");
  await prover.getByRole("button", { name: "Prove all" }).click();
  await expect(holes).toHaveCount(1);
  await expect(vscode.page.getByText("Proved 1 of 2 holes. Found false: 1.").first()).toBeVisible();
  await vscode.screenshot("proving.png");
});

const STUCK = `{-# extended #-}
module main.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
data Le: Nat ➔ Nat ➔ ★ = base: ∀ n: Nat. Le 0 n | step: ∀ m n: Nat. Le m n ➔ Le (suc m) (suc n).
opaque same : Nat ➔ Nat = λ n. n.
copy : Nat ➔ Nat | 0 ➔ 0 | suc n ➔ suc (same (copy n)).

below : Π n: Nat. Le (copy n) n = ●.
`;

test("a search that sticks names its case, and an action writes the rest", async ({ vscode }) => {
  await vscode.openText(STUCK);
  await vscode.press("Control+b", "Control+Shift+Enter");
  const hole = vscode.section("Holes").getByRole("button");
  await hole.click();
  await vscode.codeAction(/^Prove this/);
  await expect(vscode.section("Prover")).toContainText("in the case `suc n'`");
  await hole.click();
  await vscode.codeAction(/^Write the proof as far as it goes/);
  await expect.poll(() => vscode.text()).toContain("  | 0 ➔ base\n  | suc n' ➔ ●.");
});

const PARITY = `{-# extended #-}
module main.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
data Either (A: ★) (B: ★): ★ = inl: A ➔ Either | inr: B ➔ Either.
data Even: Nat ➔ ★ = none: Even 0 | more: ∀ n: Nat. Even n ➔ Even (suc (suc n)).

parity : Π n: Nat. Either (Even n) (Even (suc n))
  | 0 ➔ inl none
  | suc k ➔ ●.
`;

test("a lemma on a predicate is proved by the actions, one rule at a time", async ({ vscode }) => {
  await vscode.openText(PARITY);
  await vscode.press("Control+b", "Control+Shift+Enter");
  const holes = vscode.section("Holes").getByRole("button");
  const steps = [
    { action: /^Split parity k into cases/, holesLeft: 2 },
    { action: /^Fill with inr \(more h\)/, holesLeft: 1 },
    { action: /^Fill with inl h/, holesLeft: 0 },
  ];
  for (const { action, holesLeft } of steps) {
    await holes.first().click();
    await vscode.codeAction(action);
    await expect(holes).toHaveCount(holesLeft);
  }
  await expect(vscode.status).toContainText("no errors");
});

const SUBSET = `{-# extended #-}
module main.
import std.
data Twice: Nat ➔ ★ = start: Twice 0 | leap: ∀ n: Nat. Twice n ➔ Twice (suc (suc n)).
halves : Nat ➔ Bool | 0 ➔ true | 1 ➔ false | suc (suc n) ➔ halves n.

checked : Π n: Nat. Twice n ➔ ι k: Nat. {halves k ≃ true} = λ n t. [n, ●].
`;

test("an induction on a derivation fills one view of a pair", async ({ vscode }) => {
  await vscode.openText(SUBSET);
  await vscode.press("Control+b", "Control+Shift+Enter");
  await vscode.section("Holes").getByRole("button").click();
  await vscode.codeAction(/^Prove this/);
  await expect.poll(() => vscode.text()).toContain("β{| n |}");
  await expect(vscode.status).toContainText("no errors");
  await vscode.page.screenshot({ path: test.info().outputPath("view.png") });
});
