import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";

test("abbreviations become symbols", async ({ vscode }) => {
  const text = expect.poll(() => vscode.text());
  await vscode.openText("");

  await test.step("a short one waits, and one undo restores a long one", async () => {
    await vscode.type("\\l");
    await text.toBe("\\l");
    await vscode.type("ambda");
    await text.toBe("λ");
    await vscode.press("Control+z");
    await text.toBe("\\lambda");
  });

  await test.step("at full speed, and between brackets that close themselves", async () => {
    await vscode.press("Control+a", "Delete");
    await vscode.type("id \\f \\a X: (\\s). X \\to X = \\L X. \\l x. f \\.X \\b{x} \\kpred \\s\n");
    await text.toMatch(/^id ◂ ∀ X: \(★\)\. X ➔ X = Λ X\. λ x\. f ·X β\{x\} 𝒌pred ★\n *$/);
  });

  await test.step("with several cursors", async () => {
    await vscode.press("Control+a", "Delete", "Enter", "Control+Shift+ArrowUp");
    await vscode.type("\\k ");
    await text.toBe("𝒌 \n𝒌 ");
    await vscode.type("\\to");
    await text.toBe("𝒌 ➔\n𝒌 ➔");
    await vscode.press("Control+z");
    await text.toBe("𝒌 \\to\n𝒌 \\to");
  });

  await test.step("when the cursor leaves", async () => {
    await vscode.press("Control+a", "Delete");
    await vscode.type("x \\h");
    await vscode.press("Home");
    await text.toBe("x ●");
  });

  const saved = expect.poll(() => readFileSync(`${vscode.folder}/main.ced`, "utf8"));
  await test.step("on a save", async () => {
    await vscode.press("Control+a", "Delete");
    await vscode.type("\\and \\times \\h");
    await vscode.press("Control+s");
    await saved.toBe("∧ × ●");
  });

  await test.step("when another tab takes over", async () => {
    await vscode.type(" \\l");
    await vscode.command("File: New Untitled Text File");
    await text.toBe("");
    await vscode.press("Control+w");
    await text.toBe("∧ × ● λ");
  });

  await test.step("auto-save stores the symbol, and the rest of its name may follow", async () => {
    await vscode.command("File: Toggle Auto Save");
    await vscode.type(" \\ti");
    await saved.toBe("∧ × ● λ θi");
    await vscode.type("mes");
    await saved.toBe("∧ × ● λ ×");
    await vscode.command("File: Toggle Auto Save");
  });
});
