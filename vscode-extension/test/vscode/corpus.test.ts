import { cpSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";

const CORPUS = path.resolve(__dirname, "../../../corpus");
const read = (file: string) => readFileSync(path.join(CORPUS, file), "utf8");

test("break a proof, hover a term, and jump to another module", async ({ vscode }) => {
  const source = read("recType.ced");
  cpSync(CORPUS, vscode.folder, { recursive: true });
  await vscode.open("recType.ced");

  await test.step("a broken proof shows its error, until it is mended", async () => {
    await vscode.goToMark(source, "{ roll ≃ λ x. x‸ }");
    await vscode.type(" x");
    await vscode.press("Escape");
    await expect(vscode.status).toContainText(/\d+ errors?/);
    await expect(vscode.editor.locator(".squiggly-error")).toHaveCount(1);
    await vscode.press("F8");
    await expect(vscode.page.locator(".marker-widget")).toContainText("λ x. x x");
    await vscode.press("Escape", "End", ...Array.from(" } = β.", () => "ArrowLeft"));
    await vscode.press("Backspace", "Backspace", "Escape");
    await expect(vscode.status).toContainText("no errors");
    await expect(vscode.editor.locator(".squiggly-error")).toHaveCount(0);
  });

  await test.step("what erasure removes is dimmed", async () => {
    const line = vscode.editor.locator(".view-line", { hasText: /elimCast.*recRoll/ });
    await expect(line.getByText("recRoll")).toHaveCSS("opacity", "0.6");
    await expect(line.getByText("elimCast")).toHaveCSS("opacity", "1");
  });

  await test.step("a hover gives the type, the erasure and the normal form", async () => {
    await vscode.goToMark(source, "el‸imCast ·Rec ·(F ·Rec)");
    const hover = await vscode.hoverShowing("Cast ·S ·T ➾ S ➔ T");
    await expect(hover).toContainText(/erasure.*elimView.*normal form.*λ (\w+)\. \1/is);
    await vscode.screenshot("hover.png");
  });

  await test.step("F12 opens the definition", async () => {
    await vscode.press("F12");
    const line =
      read("cast.ced")
        .split("\n")
        .findIndex((text) => text.startsWith("elimCast ")) + 1;
    await expect(vscode.page.locator(".tab.active")).toContainText("cast.ced");
    await expect(vscode.page.locator('[id="status.editor.selection"]')).toContainText(
      `Ln ${line}, Col 1`,
    );
  });

  await test.step("the judged statement opens beside its declaration", async () => {
    await vscode.command("Cedille: Show the Judged Statement");
    const beside = vscode.page.locator(".editor-instance .view-lines").nth(1);
    await expect(beside).toContainText("elimCast ◂ ∀ S: ★. ∀ T: ★. Cast ·S ·T ➾ S ➔ T");
  });
});
