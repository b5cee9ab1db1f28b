import { readFileSync } from "node:fs";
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

test("the tutorial's hole opens the panel, which stays closed once closed", async ({ vscode }) => {
  const { page } = vscode;
  const tutorial = readFileSync(require.resolve("../../../docs/tutorial.ced.md"), "utf8");
  const [, trees = ""] = /```cedille\n(.*?)```/s.exec(tutorial) ?? [];
  const text = expect.poll(() => vscode.text());
  const tab = page.getByRole("tab", { name: "Cedille Goal" });
  vscode.write({ "trees.ced": `${trees}\n` });
  await vscode.open("trees.ced");
  await vscode.press("Control+b", "Control+End");

  await test.step("Ctrl+. ends an abbreviation, and the panel waits for its menu", async () => {
    await vscode.type("twice : \\all A: \\*. \\Pi t: Tree \\.A. { mirror (mirror t) \\== t } = ");
    await expect(vscode.status).toContainText("1 error");
    await vscode.type("\\h");
    await text.toContain("≃ t } = \\h");
    await vscode.press("Control+.");
    await expect(page.locator(".action-widget").first()).toContainText("Introduce");
    await expect(tab).toBeHidden();
    await vscode.press("Escape");
  });

  await test.step("the goal shows where typing leaves the cursor, which keeps the keys", async () => {
    await vscode.type(".");
    await expect(vscode.section("Goal")).toContainText("mirror (mirror t) ≃ t");
    await vscode.type(" -- to do");
    await text.toContain("= ●. -- to do");
  });

  await test.step("Find keeps its keys while it is open", async () => {
    await vscode.press("Control+h");
    await page.getByRole("textbox", { name: "Find", exact: true }).fill("twice");
    await page.getByRole("textbox", { name: "Replace", exact: true }).fill("mirrorTwice");
    await vscode.command("View: Focus First Editor Group");
    await vscode.press("Alt+p");
    await expect(page.getByRole("checkbox", { name: /^Preserve Case/ })).toBeChecked();
    await vscode.press("Alt+p", "Control+Alt+Enter");
    await text.toContain("mirrorTwice :");
    await vscode.press("Escape");
  });

  await test.step("the panel tells of a whole selection", async () => {
    await vscode.press("Control+End", "Enter");
    await vscode.type("same = \\L A: \\*. mirror (leaf \\.A).");
    await text.toContain("(leaf ·A).");
    await vscode.press("Escape", "ArrowLeft");
    await vscode.press(...Array.from("mirror (leaf ·A)", () => "Shift+ArrowLeft"));
    await expect(vscode.section("Type").locator("pre")).toHaveText("Tree A");
    await expect((await vscode.normalForm()).locator("pre")).toHaveText("leaf");
  });

  await test.step("a closed panel waits to be asked for", async () => {
    await tab.click({ button: "middle" });
    await expect(tab).toBeHidden();
    await vscode.command("View: Focus First Editor Group");
    await vscode.press("Alt+n");
    await vscode.codeAction(/^Prove this/);
    await expect(vscode.status).toContainText("no errors");
    await expect(tab).toBeHidden();
    await vscode.press("Control+Shift+Enter");
    await expect(tab).toBeVisible();
  });
});
