import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";

const SOURCE = "module main.\nid ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x .\n";

test("a setting takes effect at once", async ({ vscode }) => {
  vscode.write({ "vendor/lib.ced": SOURCE.replace("main", "lib") });
  await vscode.openText("module main.\nimport lib.\n");
  await expect(vscode.status).toContainText("1 error");
  await vscode.reconfigure({ "cedille.importPaths": ["vendor"] }, "no errors");
});

test("with a wrong cedille.pythonPath it says what to do, and recovers", async ({ vscode }) => {
  vscode.write({ "old-python": "#!/bin/sh\necho Python 3.8.10\n" });
  vscode.configure({ "cedille.pythonPath": "./old-python" });
  await vscode.openText(SOURCE);
  await expect(vscode.status).toContainText("stopped");
  await vscode.command("Notifications: Show Notifications");
  const notifications = vscode.page.locator(".notifications-center");
  await expect(notifications).toContainText("is Python 3.8. Install Python 3.11 or newer");
  await expect(notifications).toContainText("Open Setting");
  await vscode.reconfigure({}, "no errors");
});

test("a server that dies restarts three times, and then says what happened", async ({ vscode }) => {
  vscode.write({
    python: '#!/bin/sh\necho $$ > "$0.pid"\necho Greetings >&2\nexec python3 "$@"\n',
  });
  vscode.configure({ "cedille.pythonPath": "./python" });
  const pid = () => Number(readFileSync(`${vscode.folder}/python.pid`, "utf8"));
  await vscode.openText(`${SOURCE}open-goal ◂ ∀ X: ★. X = ● .\n`);
  await expect(vscode.status).toContainText("1 hole");

  const shown = await vscode.status.evaluateHandle((item) => {
    const texts: string[] = [];
    const changes = { subtree: true, childList: true, characterData: true };
    new MutationObserver(() => texts.push(item.textContent)).observe(item, changes);
    return texts;
  });
  const history = async () => (await shown.jsonValue()).join();
  for (let crash = 1; crash <= 3; crash++) {
    const before = (await history()).length;
    process.kill(pid(), "SIGKILL");
    await expect.poll(async () => (await history()).slice(before)).toMatch(/starting.*1 hole/);
  }
  process.kill(pid(), "SIGKILL");
  await expect(vscode.status).toContainText("stopped");
  expect(await history()).not.toContain("no errors");
  await vscode.command("Notifications: Show Notifications");
  await expect(vscode.page.locator(".notifications-center")).toContainText(
    "crashed 4 times, the last with SIGKILL",
  );
  await vscode.press("Escape");
  await vscode.status.click();
  await expect(vscode.status).toContainText("1 hole");

  const previous = pid();
  await vscode.command("Cedille: Restart Server");
  await expect.poll(pid).not.toBe(previous);
  await expect(vscode.status).toContainText("1 hole");
  await expect(() => expect(() => process.kill(previous, 0)).toThrow("ESRCH")).toPass();

  await vscode.command("Cedille: Show Log");
  await expect(vscode.page.locator(".output-view")).toContainText("Greetings");
});
