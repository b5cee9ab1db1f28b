// The folder of `make playground` in a real browser, from Python's plain web server, under a sub-path.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { test as base, expect, type Page } from "@playwright/test";
import { CHROMIUM } from "../chromium";

export { expect };

export class Reader {
  readonly editor;
  readonly status;
  readonly notice;
  readonly menu;
  readonly dialog;

  constructor(
    readonly page: Page,
    private readonly address: string,
  ) {
    this.editor = page.getByRole("textbox", { name: "Your text" });
    this.status = page.locator("#status");
    this.notice = page.locator("#notice");
    this.menu = page.getByLabel("Text", { exact: true });
    this.dialog = page.getByRole("dialog");
  }

  async open(fragment = ""): Promise<void> {
    await this.page.goto(this.address + fragment);
  }

  async press(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async replaceText(text: string): Promise<void> {
    await this.editor.press("Control+a");
    await this.editor.press("Delete");
    await this.page.keyboard.insertText(text);
  }

  async expectText(text: string): Promise<void> {
    await expect(this.editor.locator(".cm-line")).toHaveText(text.split("\n"));
  }
}

export const test = base.extend<{ reader: Reader }, { address: string }>({
  ...CHROMIUM,
  address: [
    async ({}, use) => {
      const server = spawn("python3", ["-u", "-m", "http.server", "--bind", "127.0.0.1", "0"], {
        cwd: path.join(__dirname, "../../.."),
        stdio: ["ignore", "pipe", "ignore"],
      });
      const [greeting] = (await once(server.stdout, "data")) as [Buffer];
      await use(`http://127.0.0.1:${/port (\d+)/.exec(String(greeting))?.[1] ?? ""}/playground/`);
      server.kill();
    },
    { scope: "worker" },
  ],
  async reader({ page, context, address }, use) {
    const problems: string[] = [];
    page.on("pageerror", ({ message }) => problems.push(message));
    context.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(address) && !url.startsWith("blob:")) problems.push(url);
    });
    await use(new Reader(page, address));
    expect(problems).toEqual([]);
  },
});
