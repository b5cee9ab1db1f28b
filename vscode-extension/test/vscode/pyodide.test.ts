import { cpSync, existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";

test.use({ hasPython: false });

const CORPUS = path.resolve(__dirname, "../../../corpus");

test("with no Python on PATH the server runs on Pyodide", async ({ vscode }) => {
  const source = readFileSync(path.join(CORPUS, "recType.ced"), "utf8");
  cpSync(CORPUS, vscode.folder, { recursive: true });
  await vscode.open("recType.ced");
  await expect(vscode.status).toContainText("no errors");

  vscode.write({ "closed.ced": "module closed.\ngoal ◂ ∀ X: ★. X = ● .\n" });
  await expect(vscode.status).toContainText("1 hole");
  await vscode.goToMark(source, "{ roll ≃ λ x. x‸ }");
  await vscode.type(" x");
  await vscode.press("Escape");
  await expect(vscode.status).toContainText(/\d errors?, 1 hole/);

  await vscode.command("Cedille: Show Log");
  await expect(vscode.page.locator(".output-view")).toContainText(/server\son\sPyodide/);
  await vscode.goToMark(source, "el‸imCast ·Rec ·(F ·Rec)");
  await vscode.hoverShowing("Cast ·S ·T ➾ S ➔ T");
  await vscode.page.screenshot({ path: test.info().outputPath("pyodide.png") });
  await vscode.press("F12");
  await expect(vscode.page.locator(".tab.active")).toContainText("cast.ced");

  const user = "module user.\nimport std/bool.\nyes = not false.\n";
  vscode.write({ "user.ced": user });
  await vscode.open("user.ced");
  await vscode.goToMark(user, "n‸ot false");
  await vscode.expectReadOnlyDefinition("not : Bool ➔ Bool");
});

test("a datatype is encoded, though the server cannot write", async ({ vscode }) => {
  const source = "module main.\ndata Nat: ★ = zero: Nat | suc: Nat ➔ Nat.\n";
  await vscode.openText(source);
  await expect(vscode.status).toContainText("no errors");
  await vscode.goToMark(source, "data N‸at");
  await vscode.codeAction(/^Write the Scott encoding/);
  await expect(vscode.page.locator(".tab.active")).toContainText("Nat.ced");
  const stages = path.join(vscode.folder, "main-scott/stages/Nat.ced");
  await expect.poll(() => existsSync(stages) && readFileSync(stages, "utf8")).toContain("indNat");
  await expect(vscode.status).toContainText("no errors");
});
