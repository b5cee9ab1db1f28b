import { expect, type Locator } from "@playwright/test";
import manifest from "../../package.json";
import { test } from "./harness/fixtures";

const STEPS = manifest.contributes.walkthroughs.flatMap(({ steps }) => steps);
const TAUGHT = STEPS.flatMap(({ description }) => [...description.matchAll(/``(\\.)`` for (.)/g)]);

/** The keys that type the lines of code of a step. */
function keysOf(step: string): string {
  const text = STEPS.find(({ id }) => id === step)?.description ?? "";
  const code = Array.from(text.matchAll(/^``(.*)``$/gm), ([, line = ""]) => `${line}\n`).join("");
  return TAUGHT.reduce((keys, [, name = "", symbol = ""]) => keys.replaceAll(symbol, name), code);
}

async function expectPicture(image: Locator): Promise<void> {
  await expect(image).not.toHaveJSProperty("naturalWidth", 0);
}

test("the walkthrough leads from an empty file to a proof", async ({ vscode }) => {
  const { page } = vscode;
  const step = (title: string) => page.locator(".getting-started-step", { hasText: title });
  await vscode.openText("module main.\n");
  await vscode.press("Control+b", "Control+w");
  await vscode.command("Welcome: Open Walkthrough...");
  await page.locator(".quick-input-list").getByText("A first proof in Cedille").click();
  for (const { title, media } of STEPS.filter(({ media }) => media.image)) {
    await step(title).click();
    await expectPicture(page.getByAltText(media.altText ?? ""));
  }

  await step("Start a file").click();
  await step("Start a file").getByText("New Cedille File").click();
  // A step takes the focus a moment after it is chosen.
  await expect(vscode.status).toContainText("1 error");
  await vscode.editor.click();
  await vscode.type(["start", "symbols", "hole"].map(keysOf).join(""));
  await expect(vscode.status).toHaveText(/Cedille: 1 hole/);
  await vscode.press("Alt+n", "Control+Shift+Enter");
  // The walkthrough has a web view too.
  const panel = page.frameLocator('iframe[src*="=cedille-ls"]').frameLocator("#active-frame");
  await expect(panel.getByRole("region", { name: "Goal", exact: true })).toContainText("≃ n * n");
  await vscode.codeAction(/^Prove this/);
  await expect(panel.locator("body")).toContainText("n = 1");
  await page.screenshot({ path: test.info().outputPath("refuted.png") });
  await vscode.press(
    "End",
    ...Array.from(" n} = ●.", () => "ArrowLeft"),
    "Backspace",
    "+",
    "Alt+n",
  );
  for (const [title, left] of [
    [/^Start the clauses/, "n ➔ ●"],
    [/^Split n into clauses/, "zero ➔ ●"],
    [/^Fill with β/, "zero ➔ β"],
  ] as const) {
    await vscode.codeAction(title);
    await expect.poll(() => vscode.text()).toContain(left);
  }
  await expect(vscode.status).toContainText("1 hole");
  await vscode.press("Alt+n");
  await vscode.codeAction(/^Rewrite with ρ\+ \(twice/);
  await vscode.codeAction(/^Fill with ς/);
  await expect(vscode.status).toContainText("no errors");
  await page.screenshot({ path: test.info().outputPath("proved.png") });
});

test("the extension's page has its icon and its text", async ({ vscode }) => {
  await vscode.openText("module main.\n");
  await vscode.press("Control+Shift+x");
  await vscode.page.locator(".extension-list-item", { hasText: "Cedille" }).first().click();
  await expectPicture(vscode.page.locator(".extension-editor img.icon"));
  await expect(vscode.panel.locator("body")).toContainText("A first proof in Cedille");
});
