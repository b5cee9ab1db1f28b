// The pages of `cedille-ls html`, opened from a folder in a real browser.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { CHROMIUM } from "../chromium";

const SOURCES = {
  "nat.ced": `-- Numbers, <img src="x"> and all.
module nat.
data Nat: ★ = zero: Nat | suc: Nat ➔ Nat.
${"\n".repeat(80)}
-- Gives back <b>its</b> argument.
same#α ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x.
`,
  "use.ced": `import nat. module use.
one ◂ Nat = same#α ·Nat (suc zero). -- ${"a long comment ".repeat(12)}
gap ◂ Nat = ●.
`,
};

let folder: string;
let problems: string[];
const address = (page: string) => pathToFileURL(path.join(folder, "site", page)).href;

test.use(CHROMIUM);

test.beforeAll(() => {
  folder = mkdtempSync(path.join(tmpdir(), "cedille-site-"));
  for (const [name, text] of Object.entries(SOURCES)) writeFileSync(path.join(folder, name), text);
  const run = spawnSync("cedille-ls", ["html", ".", "--out", "site"], { cwd: folder });
  expect(run.stdout.toString()).toContain("Wrote");
});

test.afterAll(() => rmSync(folder, { recursive: true }));

test.beforeEach(({ page }) => {
  problems = [];
  page.on("console", (message) => problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => {
    if (!request.url().startsWith(address(""))) problems.push(request.url());
  });
});

test.afterEach(() => expect(problems).toEqual([]));

test("a name shows its type and erasure, and leads to its definition", async ({ page }) => {
  await page.goto(address("use.html"));
  const name = page.getByRole("link", { name: "same#α" });
  await name.hover();
  await expect(page.getByRole("tooltip")).toContainText(
    /same#α : ∀ X: ★. X ➔ X.*Gives back <b>its<\/b> argument.*erasure.*λ x. x/,
  );
  await name.click();
  await expect(page).toHaveTitle("nat");
  await expect(page.locator(":target")).toHaveText("same#α");
  await expect(page.locator(":target")).toBeInViewport();
});

test("the keyboard shows a tip and dismisses it", async ({ page }) => {
  await page.goto(address("use.html"));
  await page.locator("#one").focus();
  await page.keyboard.press("Tab");
  await expect(page.getByRole("tooltip")).toContainText("Nat : ★");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("tooltip")).toBeHidden();
});

test("a link that is followed opens no tip, by mouse or by keyboard", async ({ page }) => {
  await page.clock.install();
  const expectNoTip = async (definition: string) => {
    await expect(page.locator(":target")).toHaveText(definition);
    // The browser tells of what has come under the pointer a frame or two later.
    await page.screenshot();
    await page.clock.runFor(1000);
    await expect(page.getByRole("tooltip")).toBeHidden();
  };
  await page.goto(address("use.html"));
  await page.getByRole("link", { name: "same#α" }).click();
  await expectNoTip("same#α");

  await page.goto(address("use.html"));
  await page.locator("#one").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expectNoTip("Nat");

  await page.locator("#zero").focus();
  await page.keyboard.press("Tab");
  await expect(page.getByRole("tooltip")).toContainText("Nat : ★");
  await page.keyboard.press("Enter");
  await expectNoTip("Nat");

  await page.keyboard.press("Tab");
  await page.keyboard.press("Shift+Tab");
  await expect(page.getByRole("tooltip")).toContainText("Nat : ★");
});

test("a name that comes under a resting pointer shows no tip until it moves", async ({ page }) => {
  await page.clock.install();
  await page.goto(address("nat.html"));
  await page.evaluate(() => scrollTo(0, 40));
  const box = await page.locator("#zero").boundingBox();
  await page.mouse.move((box?.x ?? 0) + 10, (box?.y ?? 0) + 48);
  await page.evaluate(() => scrollTo(0, 0));
  await expect(page.locator("#zero:hover")).toBeVisible();
  await page.clock.runFor(1000);
  await expect(page.getByRole("tooltip")).toBeHidden();
  await page.locator("#zero").hover({ position: { x: 2, y: 2 } });
  await expect(page.getByRole("tooltip")).toContainText("zero : Nat");
});

test("a search starts on any page, and Back returns to it", async ({ page }) => {
  await page.goto(address("use.html"));
  await page.keyboard.press("/");
  await page.keyboard.type("o");
  await page.keyboard.press("Enter");
  const found = page.locator(".results li > a");
  await expect(found).toHaveText(["one", "zero"]);
  await expect(page.locator(".results li").first()).toContainText("Not proved");
  await page.getByRole("searchbox").fill("<none>");
  await expect(page.getByRole("status")).toHaveText("No names found");
  await page.getByRole("searchbox").fill("SC");
  await page.keyboard.press("Enter");
  await expect(page.locator(":target")).toHaveText("suc");
  await page.goBack();
  await expect(found).toHaveText(["suc"]);
});

test("the picture leads to a module", async ({ page }) => {
  await page.goto(address("index.html"));
  await page.locator("svg a.error").click();
  await expect(page.locator(".verdict")).toContainText("Not proved: 1 hole");
  await expect(page.locator("header")).toContainText("Not proved");
});

test("erased code is dimmed, and the colours follow the theme", async ({ page }) => {
  await page.goto(address("nat.html"));
  await expect(page.getByText("Λ", { exact: true })).toHaveCSS("opacity", "0.58");
  await expect(page.getByText("λ", { exact: true })).toHaveCSS("opacity", "1");
  await expect(page.locator("#zero")).toHaveCSS("color", "rgb(0, 112, 193)");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(page.locator("#zero")).toHaveCSS("color", "rgb(79, 193, 255)");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });

  test("a first tap shows the tip, a second follows, and all fits", async ({ page }) => {
    const width = () => page.evaluate(() => document.documentElement.scrollWidth);
    await page.goto(address("index.html"));
    expect(await width()).toBe(360);
    await page.goto(address("use.html"));
    await page.getByRole("link", { name: "zero" }).tap();
    await expect(page.getByRole("tooltip")).toContainText("zero : Nat");
    await expect(page.getByRole("tooltip")).toBeInViewport({ ratio: 1 });
    expect(await width()).toBe(360);
    await page.getByRole("link", { name: "zero" }).tap();
    await expect(page.locator(":target")).toHaveText("zero");
  });
});
