import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";

const SOURCE = `module main.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
data Even: Nat ➔ ★ = none: Even 0 | more: ∀ n: Nat. Even n ➔ Even (suc (suc n)).
less : ∀ n: Nat. Π e: Even (suc (suc n)). Even n`;

test("actions add the mark, start the clauses, and split into the possible cases", async ({
  vscode,
}) => {
  const text = expect.poll(() => vscode.text());
  await vscode.openText(SOURCE);
  await vscode.press("ArrowDown", "ArrowDown");
  await vscode.codeAction(/^Add the mark/);
  await text.toContain("{-# extended #-}");
  await vscode.press("Control+End");
  await vscode.codeAction(/^Start the clauses/);
  await text.toMatch(/\n {2}\| e ➔ ●\.$/);
  await vscode.codeAction(/^Split e into clauses/);
  await text.toMatch(/Even n\n {2}\| more e ➔ ●\.$/);
  await vscode.codeAction(/^Fill with e/);
  await expect(vscode.status).toContainText("no errors");

  await test.step("an unknown name is imported from the library, which opens read-only", async () => {
    await vscode.press("Control+End");
    await vscode.type("\nyes = true.");
    await vscode.press("Escape", "ArrowLeft", "ArrowLeft");
    await vscode.codeAction(/^Add import std$/m);
    await text.toContain("module main.\nimport std.\n");
    await expect(vscode.status).toContainText("no errors");
    await vscode.expectReadOnlyDefinition("data Bool");
    await vscode.page.screenshot({ path: test.info().outputPath("library.png") });
  });
});
