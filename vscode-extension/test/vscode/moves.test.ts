import { readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";
import type { Workbench } from "./harness/workbench";

const project = (name: string) => ({
  [`${name}.ced`]: `module ${name}.\n`,
  "user.ced": `module user.\n\nimport public ${name}.\n`,
});

function onDisk({ folder }: Workbench): Record<string, string> {
  const names = readdirSync(folder).filter((name) => name.endsWith(".ced"));
  return Object.fromEntries(
    names.map((name) => [name, readFileSync(path.join(folder, name), "utf8")]),
  );
}

async function openLib(vscode: Workbench, settings: object): Promise<void> {
  vscode.write(project("lib"));
  vscode.configure({ ...settings, "explorer.confirmUndo": "light" });
  await vscode.open("lib.ced");
}

async function expectTab(vscode: Workbench, name: string): Promise<void> {
  await expect(vscode.page.locator(".tab.active")).toContainText(`${name}.ced`);
  await expect.poll(() => vscode.text()).toContain(`module ${name}.`);
}

async function moveLib(vscode: Workbench): Promise<void> {
  const explorer = vscode.page.locator(".explorer-folders-view");
  await explorer.getByRole("treeitem", { name: "lib.ced" }).click();
  await vscode.press("F2");
  await explorer.locator("input").fill("core.ced");
  await vscode.press("Enter");
  await vscode.page.getByRole("button", { name: "OK", exact: true }).click();
  await expectTab(vscode, "core");
}

async function undoInExplorer(vscode: Workbench): Promise<void> {
  await vscode.page.locator(".explorer-folders-view .monaco-list").press("Control+z");
  await expectTab(vscode, "lib");
}

/** VS Code gives a file that an edit changed its tab a moment later, and saves only those that have one. */
async function saveAll(vscode: Workbench, files: Record<string, string>): Promise<void> {
  await expect(async () => {
    await vscode.command("File: Save All Files");
    await expect.poll(() => onDisk(vscode), { timeout: 3000 }).toEqual(files);
    // The bytes are on disk before the save has ended, and a move in between would make it fail.
    await expect(vscode.page.locator(".tab.dirty")).toHaveCount(0, { timeout: 3000 });
  }).toPass();
}

test("with auto-save, a moved module does not wait for a save that an undo could meet", async ({
  vscode,
}) => {
  await openLib(vscode, { "files.autoSave": "afterDelay", "files.autoSaveDelay": 3_600_000 });
  await moveLib(vscode);
  await expect.poll(() => onDisk(vscode)["core.ced"]).toBe("module core.\n");
  await expect(vscode.page.locator(".tab.active.dirty")).toHaveCount(0);
  await undoInExplorer(vscode);
  await expect.poll(() => onDisk(vscode)).toEqual(project("lib"));
  await expect(vscode.status).toContainText("no errors");
});

test("without it too, and the status bar then follows the disk", async ({ vscode }) => {
  await openLib(vscode, { "files.autoSave": "off" });
  await moveLib(vscode);
  await saveAll(vscode, project("core"));
  await undoInExplorer(vscode);
  await saveAll(vscode, project("lib"));
  await expect(vscode.status).toContainText("no errors");

  const [lib, away] = [path.join(vscode.folder, "lib.ced"), path.join(vscode.folder, "away.ced")];
  renameSync(lib, away);
  await expect(vscode.status).toContainText("1 error");
  renameSync(away, lib);
  await expect(vscode.status).toContainText("no errors");
  rmSync(lib);
  await expect(vscode.status).toContainText("1 error");

  // The text is as it was, but the tab is now one that would be saved.
  await vscode.command("View: Focus First Editor Group");
  await vscode.press("Space", "Backspace");
  await expect(vscode.status).toContainText("no errors");
  await saveAll(vscode, project("lib"));
});
