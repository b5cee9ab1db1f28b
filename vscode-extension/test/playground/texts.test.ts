// Links and saved texts. None of this needs the checker, so its download never ends.
import { deflateSync } from "node:zlib";
import { expect, test } from "./harness";

// These two are stored formats, and must open for ever.
const LINK =
  "#v1=eJzLzU8pzUlVyE4tKNHj0tVVsMnMTVcoLkq2rbDjykxReDS9SeFRR4NChJXCoxmtegoRCo_mTQGStgrnZitE6Cmc261QoQdEXACtdRnL";
const SAVED = [
  "cedille-playground.v1.12-34",
  '{"text":"module mine. -- λ","saved":1798225200000}',
] as const;
const LINKED = "module kept.\n-- <img src=x>\nid ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x.\n";

test.beforeEach(({ context }) => context.route("**/checker.bin", () => undefined));

test("one can type symbols while it loads, and the text survives a reload", async ({ reader }) => {
  await reader.open();
  await expect(reader.status).toContainText("Downloading");
  await reader.replaceText("");
  await reader.page.keyboard.type("f = \\l x. \\to \\h");
  await reader.page.keyboard.press("Home");
  await reader.expectText("f = λ x. ➔ ●");
  await reader.page.reload();
  await reader.expectText("f = λ x. ➔ ●");
});

test("neither a link nor an edit to its text overwrites a saved one", async ({ reader }) => {
  const { page } = reader;
  await reader.open();
  await page.evaluate(([key, value]) => localStorage.setItem(key, value), SAVED);
  await page.goto("about:blank");
  await reader.open();
  await reader.expectText("module mine. -- λ");
  await reader.open(LINK);
  await reader.expectText(LINKED);
  await expect(page.locator("main img[src=x]")).toHaveCount(0);
  await reader.replaceText("module changed.");
  await page.reload();
  await reader.expectText("module changed.");
  await reader.menu.selectOption('{"draft":"12-34"}');
  await reader.expectText("module mine. -- λ");
});

test("two tabs that edit one text keep both results", async ({ reader, context }) => {
  await reader.open();
  await reader.replaceText("module both.");
  const other = await context.newPage();
  await other.goto(reader.page.url());
  await other.getByLabel("Your text").fill("module second.");
  await expect(reader.menu).toContainText("second, ");
  await reader.replaceText("module first.");
  await expect(reader.menu).toContainText(/first, .*second, /);
});

test("Share makes a link that opens the same text", async ({ reader }) => {
  await reader.open();
  await reader.replaceText("𝒌 = ★. -- ???>>>");
  await reader.press("Share");
  const link = await reader.page.getByLabel("Link").inputValue();
  expect(link).toMatch(/#v1=[\w-]+$/);
  await reader.page.evaluate(() => localStorage.clear());
  await reader.page.goto("about:blank");
  await reader.page.goto(link);
  await reader.expectText("𝒌 = ★. -- ???>>>");
});

test("a link that is too large, cut short or too new is refused", async ({ reader }) => {
  const large = `#v1=${deflateSync("x".repeat(200_001)).toString("base64url")}`;
  for (const [link, reason] of [
    [large, "at most 200 kB"],
    [LINK.slice(0, -8), "damaged"],
    ["#v2=x", "newer playground"],
  ] as const) {
    await reader.open(link);
    await expect(reader.notice).toContainText(reason);
    await expect(reader.editor).toContainText("module start.");
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });

  test("the page fits, and a row of buttons types the symbols", async ({ reader }) => {
    await reader.open();
    await reader.replaceText("");
    for (const name of ["λ", "∷"])
      await reader.page.getByRole("button", { name, exact: true }).tap();
    await reader.expectText("λ∷");
    expect(await reader.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
