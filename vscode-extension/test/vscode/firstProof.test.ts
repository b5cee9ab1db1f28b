import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";

const WRITTEN = `module main.

data Nat: ★ =
  | zero: Nat
  | suc: Nat ➔ Nat.

add : Nat ➔ Nat ➔ Nat
  = λ n. λ m.
    μ ih. n {
    | zero ➔ m
    | suc k ➔ suc (ih k)
    }.

addZero ◂ Π n: Nat. {add n zero ≃ n}
  = ●.`;

test("from an empty file to a proof by induction, by keys and actions", async ({ vscode }) => {
  const text = expect.poll(() => vscode.text());
  const snippet = async (keys: string, ...fields: string[]) => {
    await text.not.toContain("\\");
    await vscode.type(keys);
    await expect(vscode.editor.locator(".suggest-widget.visible .focused")).toContainText(keys);
    await vscode.press("Tab");
    for (const field of fields) {
      await vscode.type(field);
      await text.not.toContain("\\");
      await vscode.press("Tab");
    }
  };
  // In a burst of keys faster than anyone's, VS Code skips the rules for Enter. So wait for each line.
  const enter = async (laidOut: RegExp, keys: string) => {
    await text.not.toContain("\\");
    await vscode.press("Escape", "Enter");
    await text.toMatch(laidOut);
    await vscode.type(keys);
  };
  await vscode.openText("");
  await vscode.press("Control+b", "Control+Shift+Enter");

  await test.step("snippets, abbreviations and Enter lay out the definitions", async () => {
    await snippet("module");
    await snippet("data", "Nat", "", "zero", "", "suc", "Nat \\-> Nat");
    await enter(/suc: Nat ➔ Nat\.\n$/, "\nadd : Nat \\to Nat \\to Nat");
    await enter(/Nat\n {2}$/, "= \\fun n. \\lam m.");
    await enter(/λ m\.\n {4}$/, "\\mu ih. n {}");
    await text.toContain("μ ih. n {}");
    await vscode.press("ArrowLeft");
    await enter(/\{\n {4}\| \n {4}\}$/, "zero \\r m");
    await enter(/➔ m\n {4}\n/, "| suc k \\r suc (ih k)");
    await vscode.press("Control+End");
    await vscode.type(".");
    await enter(/\}\.\n$/, "\n");
    await snippet("def", "addZero", "\\Pi n: Nat. {add n zero \\== n}");
    await text.toBe(WRITTEN);
  });

  await test.step("actions write the proof, and the cursor follows the holes", async () => {
    await vscode.codeAction(/^Introduce/);
    await text.toContain("λ n. ●");
    await vscode.codeAction(/^Split n by recursion/);
    await expect(vscode.section("Goal")).toContainText("add zero zero");
    await vscode.codeAction(/^Fill with β/);
    await expect(vscode.status).toContainText("1 hole");
    await vscode.press("Alt+n");
    await expect(vscode.section("Goal")).toContainText("add (suc n') zero");
    await vscode.codeAction(/^Rewrite.*ih n'.*β/);
    await expect(vscode.status).toContainText("no errors");
  });
});
