import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test as base, type BrowserContext, chromium } from "@playwright/test";
import { CHROMIUM } from "../../chromium";
import { startCodeServer } from "./codeServer";
import { Workbench, writeFiles } from "./workbench";

const USER_SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "extensions.autoCheckUpdates": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

interface Installation {
  url: string;
  scratch: string;
  browser: BrowserContext;
}

/** Tests share VS Code and the browser. Each has its own window, folder and language server. */
export const test = base.extend<
  { vscode: Workbench },
  { trustEverything: boolean; hasPython: boolean; installation: Installation }
>({
  trustEverything: [true, { scope: "worker", option: true }],
  hasPython: [true, { scope: "worker", option: true }],

  installation: [
    async ({ trustEverything, hasPython }, use) => {
      const scratch = mkdtempSync(path.join(tmpdir(), "cedille-vscode-"));
      writeFiles(scratch, { "data/User/settings.json": JSON.stringify(USER_SETTINGS) });
      const server = await startCodeServer(scratch, trustEverything, hasPython);
      const browser = await chromium.launchPersistentContext(path.join(scratch, "browser"), {
        executablePath: CHROMIUM.launchOptions.executablePath,
        args: ["--disable-gpu", "--disable-quic"],
        viewport: { width: 1280, height: 760 },
      });
      await use({ url: server.url, scratch, browser });
      await browser.close();
      await server.stop();
      rmSync(scratch, { recursive: true, maxRetries: 5 });
    },
    { scope: "worker", timeout: 180_000 },
  ],

  vscode: async ({ installation: { url, scratch, browser } }, use, info) => {
    const page = await browser.newPage();
    await use(
      new Workbench(page, url, path.join(mkdtempSync(path.join(scratch, "test-")), "proofs")),
    );
    if (info.status !== info.expectedStatus)
      await page.screenshot({ path: info.outputPath("failure.png") });
    // Leaving the page, unlike closing it, lets VS Code end its extension host and our server.
    page.on("dialog", (dialog) => void dialog.accept());
    await page.goto("about:blank");
    await page.close();
  },
});
