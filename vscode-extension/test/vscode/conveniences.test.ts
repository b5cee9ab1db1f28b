import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";

const SOURCE = `{-# extended #-}
module main.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
data Expr: ★ = one: Expr | after: Stmt ➔ Expr ➔ Expr & Stmt: ★ = run: Expr ➔ Stmt.
infixr 2 ∘ = after.
size : Expr ➔ Nat | one ➔ 1 | c ∘ _ ➔ suc (length c).
length : Stmt ➔ Nat | run e ➔ size e.
variable e: Expr.
`;

test("two functions are joined, and a chain about them is typed and filled", async ({ vscode }) => {
  await vscode.openText(SOURCE);
  await vscode.goToMark(SOURCE, "(len‸gth c)");
  await vscode.codeAction(/^Join size and length with &/);
  await expect(vscode.status).toContainText("no errors");

  await vscode.press("Control+End");
  await vscode.type("law : {size (run e \\circ one) \\== suc (size e)} = \\hole.");
  await expect(vscode.status).toContainText("1 hole");
  await vscode.press("Alt+n");
  await expect(vscode.section("Goal")).toContainText("{size (run e ∘ one) ≃ suc (size e)}");
  await vscode.codeAction(/^Start a chain/);
  await expect.poll(() => vscode.text()).toMatch(/≃⟨ ● ⟩/);
  await vscode.codeAction(/^Fill with β/);
  await expect(vscode.status).toContainText("no errors");

  await vscode.goToMark(SOURCE, "infixr 2 ‸∘");
  await vscode.hoverShowing("after : Stmt ➔ Expr ➔ Expr");
});
