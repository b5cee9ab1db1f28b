import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";

const TEXT = `module main.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
add: Nat ➔ Nat ➔ Nat
  = λ m. λ n. μ rec. m { zero ➔ n | suc p ➔ suc (rec p) }.
Neutral: Nat ➔ ★ = λ n: Nat. {add n zero ≃ n}.

neutral: Π n: Nat. Neutral n = λ n. μ ih. n {
  | suc k ➔ 
  | zero ➔ ●
  }.

again: Π n: Nat. Neutral n = ●.
`;

test("a proof is worked on from the panel and the keys", async ({ vscode }) => {
  await vscode.openText(TEXT);
  await vscode.press("Control+b", "Control+Shift+Enter");
  const goal = vscode.section("Goal").locator("pre");
  const holes = vscode.section("Holes").getByRole("button");
  await expect(holes).toHaveCount(3);

  await vscode.press("Alt+n");
  await expect(goal).toHaveText("Neutral (suc k)");
  await expect(vscode.section("Errors")).toContainText("this case is empty");
  await goal.getByRole("button", { name: "Neutral" }).click();
  await expect(goal).toContainText("{add (suc k) zero ≃ suc k}");
  await expect(vscode.section("Simplified")).toContainText("{suc (add k zero) ≃ suc k}");
  const context = vscode.section("Context");
  await context.getByRole("button", { name: "Neutral" }).click();
  await expect(context).toContainText("ih: Π x: smaller Nat. {add x zero ≃ x}");

  const box = vscode.panel.getByRole("textbox");
  await box.pressSequentially("(\\l x: Nat. add zero x) n", { delay: 30 });
  await expect(vscode.section("Expression").locator("pre")).toHaveText(["Nat", "n"]);
  await expect(box).toBeFocused();

  await holes.nth(1).click();
  await expect(goal).toHaveText("Neutral zero");
  await vscode.type("\\R nothing - n");
  await expect(vscode.panel.locator("header")).toContainText("as last checked");
  await expect(goal).toHaveText("Neutral zero");

  await vscode.press("Alt+p");
  await expect(goal).toContainText("suc k");
  await vscode.press("Alt+p");
  await expect(goal).toHaveText("Π n: Nat. Neutral n");
  await vscode.codeAction(/^Introduce/);
  await expect(goal).toHaveText("Neutral n");
  await vscode.type("neutral n");
  await expect.poll(() => vscode.text()).toContain("= λ n. neutral n.");
});
