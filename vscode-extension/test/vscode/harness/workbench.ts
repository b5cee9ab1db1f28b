import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, type FrameLocator, type Locator, type Page } from "@playwright/test";

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}

/** One VS Code window on one folder, driven by keyboard and mouse. */
export class Workbench {
  readonly editor: Locator;
  readonly status: Locator;
  readonly panel: FrameLocator;

  constructor(
    readonly page: Page,
    private readonly url: string,
    readonly folder: string,
  ) {
    this.editor = page.locator(".editor-instance .monaco-editor").first();
    this.status = page.locator('[id="cedille-ls.cedille-ls.status"]');
    this.panel = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  write(files: Record<string, string>): void {
    writeFiles(this.folder, files);
  }

  configure(settings: object): void {
    this.write({ ".vscode/settings.json": JSON.stringify(settings) });
  }

  /** Changes the settings of an open window, and waits for the status item to show the effect. */
  async reconfigure(settings: object, status: string): Promise<void> {
    // A new window may miss a write, as it starts its file watcher late.
    await expect(async () => {
      this.configure(settings);
      await expect(this.status).toContainText(status, { timeout: 10_000 });
    }).toPass();
  }

  /** Opens the window on a file of the folder. */
  async visit(file: string): Promise<void> {
    const payload = JSON.stringify([
      ["openFile", `vscode-remote://${new URL(this.url).host}${this.folder}/${file}`],
    ]);
    await this.page.goto(
      `${this.url}?${new URLSearchParams({ folder: this.folder, payload }).toString()}`,
    );
  }

  /** Also waits until the server has started or failed. */
  async open(file: string): Promise<void> {
    await this.visit(file);
    await expect(this.status).toHaveText(/error|hole|stopped/);
    await this.command("View: Focus First Editor Group");
  }

  async openText(text: string): Promise<void> {
    this.write({ "main.ced": text });
    await this.open("main.ced");
  }

  async command(title: string): Promise<void> {
    const entry = this.page
      .locator(".quick-input-list .label-name")
      .getByText(title, { exact: true })
      .first();
    // The palette closes if anything takes the focus, and does not list commands that come later.
    await expect(async () => {
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(`>${title}`, { timeout: 5000 });
      await entry.click({ timeout: 5000 });
    }).toPass();
    // Left where it is, the pointer would raise tooltips.
    await this.page.mouse.move(0, 0);
  }

  private async goToLine(line: number): Promise<void> {
    await this.command("View: Focus First Editor Group");
    await this.page.keyboard.press("Control+g");
    await this.page.locator(".quick-input-box input").fill(`:${line}:1`);
    await expect(this.page.locator(".quick-input-list")).toContainText(
      new RegExp(`line ${line}\\b`),
    );
    await this.page.keyboard.press("Enter");
    await expect(this.page.locator(".quick-input-widget")).toBeHidden();
  }

  /** Puts the cursor at the `‸` of `marked`, which is otherwise a piece of `source`. */
  async goToMark(source: string, marked: string): Promise<void> {
    const start = source.indexOf(marked.replace("‸", ""));
    expect(start, `the offset of ${marked}`).toBeGreaterThanOrEqual(0);
    const linesBefore = source.slice(0, start + marked.indexOf("‸")).split("\n");
    await this.goToLine(linesBefore.length);
    // Go to Line takes a column too, but counts some symbols twice.
    await this.press(...Array.from(linesBefore.at(-1) ?? "", () => "ArrowRight"));
  }

  async type(keys: string): Promise<void> {
    await this.page.keyboard.type(keys);
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The lines on screen, with any inlay hints. */
  async text(): Promise<string> {
    const lines = await this.editor
      .locator(".view-lines > .view-line")
      .evaluateAll((elements) =>
        elements
          .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
          .map((line) => line.textContent),
      );
    return lines.join("\n").replaceAll("\u00a0", " ");
  }

  /** Shows the hover at the cursor, again if an edit or a new diagnostic closed it. */
  async hoverShowing(expected: string | RegExp): Promise<Locator> {
    const hover = this.editor.locator(".monaco-hover:visible");
    await expect(async () => {
      await this.press("Escape", "Control+k", "Control+i");
      await expect(hover).toContainText(expected, { timeout: 5000 });
    }).toPass();
    return hover;
  }

  /** Goes from the cursor to a definition that shows `declared`, and tries to type there. */
  async expectReadOnlyDefinition(declared: string): Promise<void> {
    await this.press("F12");
    await expect.poll(() => this.text()).toContain(declared);
    await this.type("x");
    await expect(this.editor.locator(".monaco-editor-overlaymessage")).toContainText("read-only");
  }

  async codeAction(title: RegExp): Promise<void> {
    const actions = this.page.locator(".action-widget .monaco-list-row.action");
    await expect(async () => {
      await this.press("Escape", "Control+.");
      await expect(actions.filter({ hasText: title })).not.toHaveCount(0, { timeout: 5000 });
    }).toPass();
    const index = (await actions.allInnerTexts()).findIndex((text) => title.test(text));
    await this.press(...Array<string>(index).fill("ArrowDown"), "Enter");
  }

  /** The text of one section of the goal panel. */
  section(title: string): Locator {
    return this.panel.getByRole("region", { name: title, exact: true });
  }

  /** Scrolls to it, since the panel asks for it only when it is on view. */
  async normalForm(): Promise<Locator> {
    const section = this.section("Normal form");
    await section.scrollIntoViewIfNeeded();
    return section;
  }

  /** Saves a picture for the docs, under `make screenshots`. */
  async screenshot(name: string): Promise<void> {
    const folder = process.env.SCREENSHOTS;
    if (!folder) return;
    // Semantic colours come a moment after everything else.
    await this.page.waitForTimeout(3000);
    await this.page.screenshot({ path: path.join(folder, name), animations: "disabled" });
  }
}
