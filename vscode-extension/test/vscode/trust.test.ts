import { existsSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";

test.use({ trustEverything: false });

test("a workspace's programs run only once it is trusted", async ({ vscode }) => {
  const mark = `${vscode.folder}/ran`;
  const module = `open(${JSON.stringify(mark)}, "w")\n`;
  vscode.write({
    program: `#!/bin/sh\ntouch '${mark}'\n`,
    "json.py": module,
    "cedille_ls/__init__.py": module,
  });
  const program = `${vscode.folder}/program`;
  vscode.configure({ "cedille.pythonPath": program, "cedille.serverPath": program });

  await vscode.openText("module main.\ngoal ◂ ∀ X: ★. X = ● .\n");
  await expect(vscode.status).toContainText("1 hole");
  expect(existsSync(mark)).toBe(false);

  await vscode.command("Workspaces: Manage Workspace Trust");
  await vscode.page
    .getByRole("button", { name: /^Trust\b/ })
    .first()
    .click();
  await expect.poll(() => existsSync(mark)).toBe(true);
});
