import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";
import { writeFiles } from "./harness/workbench";

const SOURCE = `{-# extended #-}
module main.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
twice : Nat ➔ Nat | 0 ➔ 0 | suc k ➔ suc (suc (twice k)).
`;

test("the plain form and the pure term of some clauses open beside them", async ({ vscode }) => {
  writeFiles(vscode.folder, { "main.ced": SOURCE });
  await vscode.open("main.ced");
  await expect(vscode.status).toContainText("no errors");
  await vscode.goToMark(SOURCE, "twice‸ :");
  await vscode.command("Cedille: Show the Plain Form");
  const beside = vscode.page.locator(".editor-instance .view-lines").nth(1);
  await expect(beside).toContainText("| suc k ➔ suc (suc (ih k))");

  await test.step("the pure term has no match", async () => {
    await vscode.command("Cedille: Show the Pure λ-Term");
    await expect(beside).toContainText("run-0-1");
    await expect(beside).not.toContainText("μ");
  });

  await test.step("a declaration with an error gets a notice, and no dialog", async () => {
    await vscode.type(" ?");
    await expect(vscode.status).toContainText("1 error");
    await vscode.command("Cedille: Show the Plain Form");
    await expect(vscode.page.locator(".notifications-toasts")).toContainText("no plain form");
  });
});
