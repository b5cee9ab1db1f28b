import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";

const NATURALS = `module main.

data Nat: ★ =
  | zero: Nat
  | suc: Nat ➔ Nat.

add ◂ Nat ➔ Nat ➔ Nat
  = λ m. λ n.
    μ rec. m {
    | zero ➔ n
    | suc p ➔ suc (rec p)
    }.

-- Zero is neutral on the right, by induction.
addZero ◂ Π n: Nat. { add n zero ≃ n }
  = λ n.
    μ ih. n {
    | zero ➔ β
    | suc p ➔ ρ+ (ih p) - ●
    }.
`;

const UNTYPED = `module main.
k ◂ ∀ X: ★. X ➔ X ➔ X = Λ X. λ a. λ b. a .
twice ◂ ∀ X: ★. X ➔ X = Λ X. λ y. k ·X y (k ·X y y) .
_ ◂ { k ≃ k } = β{ (λ w. w w) (λ w. w w) } .
`;

test("the panel follows the cursor and the theme, and an action fills a hole", async ({
  vscode,
}) => {
  vscode.configure({ "workbench.colorTheme": "Default Light Modern" });
  await vscode.openText(NATURALS);
  await expect(vscode.status).toContainText("1 hole");
  await vscode.press("Control+b", "Control+Shift+Enter");

  await vscode.goToMark(NATURALS, "(ih ‸p)");
  await expect(vscode.section("Type")).toContainText("Type/ih");

  await vscode.goToMark(NATURALS, "‸●");
  await expect(vscode.panel.locator("header .source")).toHaveText("●");
  await expect(vscode.section("Goal")).toContainText("suc p ≃ suc p");
  await expect(vscode.section("Goal before rewriting")).toContainText("add");
  const variables = vscode.section("Context").getByRole("listitem");
  await expect(variables.filter({ hasText: /^p:/ })).toHaveText("p: smaller Nat");
  await expect(variables.filter({ hasText: /^isType/ })).toHaveCount(0);
  await vscode.section("Context").locator("summary").click();
  await expect(variables.filter({ hasText: /^isType\/ih:/ })).toContainText("erased");
  await expect(variables.filter({ hasText: /^n:/ })).toHaveText("n: Nat");

  const body = vscode.panel.locator("body");
  await expect(body).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await vscode.reconfigure({ "workbench.colorTheme": "Default Dark Modern" }, "1 hole");
  await expect(body).toHaveCSS("background-color", "rgb(31, 31, 31)");
  await vscode.section("Context").locator("summary").click();
  await vscode.goToMark(NATURALS, "‸●");
  await vscode.screenshot("panel.png");

  await vscode.codeAction(/^Fill.*β/);
  await expect(vscode.status).toContainText("no errors");
  expect(await vscode.text()).toContain("(ih p) - β");
});

test("commands and the stepper reduce the selection", async ({ vscode }) => {
  await vscode.openText(UNTYPED);
  await vscode.goToMark(UNTYPED, "‸k ·X y (k");
  await vscode.press("Shift+End", "Shift+ArrowLeft", "Shift+ArrowLeft");
  await vscode.command("Cedille: Show Goal Panel");
  await expect(vscode.section("Type").locator("pre")).toHaveText("X");
  await expect((await vscode.normalForm()).locator("pre")).toHaveText("y");

  for (const [command, result] of [
    ["Erase", "k y (k y y)"],
    ["Head-Normalise", "y"],
    ["Normalise", "y"],
  ] as const) {
    await vscode.command(`Cedille: ${command}`);
    await expect(vscode.section(`Result of ${command}`).locator("pre")).toHaveText(result);
  }

  const stepper = vscode.section("Stepper");
  const click = async (name: string, count: string) => {
    await stepper.getByRole("button", { name }).click();
    await expect(stepper.locator("output")).toHaveText(count);
  };
  await click("Step", "1 β-step");
  await expect(stepper.locator("mark")).toHaveText("(λ b. y) (k y y)");
  await click("Step", "2 β-steps, done");
  await expect(stepper.locator("pre")).toHaveText("y");
  await click("Back", "1 β-step");

  await stepper.getByLabel("Strategy").selectOption("cbv");
  await expect(stepper.locator("output")).toHaveText("0 β-steps");
  await click("Step", "1 β-step");
  await expect(stepper.locator("mark")).toHaveText("k y");

  await vscode.goToMark(UNTYPED, "‸β{");
  await expect(vscode.panel.locator("header .source")).toContainText("β");
  await expect(await vscode.normalForm()).toContainText("Cut short");
});

test("a normal form is computed only while it is on view", async ({ vscode }) => {
  const binders = Array.from({ length: 80 }, (_, index) => `λ a${index}: X.`).join(" ");
  const text = `${UNTYPED}long = Λ X: ★. ${binders}\n  (k ·X a0 a1).\nlast = Λ X: ★. ${binders}\n  (k ·X a2 a3).`;
  await vscode.openText(text);
  await vscode.goToMark(text, "‸(k ·X a0");
  await vscode.command("Cedille: Show Goal Panel");
  await expect(vscode.section("Erasure").locator("pre")).toHaveText("k a0 a1");
  const section = vscode.section("Normal form");
  await expect(section).not.toBeInViewport();

  await vscode.goToMark(text, "‸(k ·X a2");
  await expect(vscode.section("Erasure").locator("pre")).toHaveText("k a2 a3");
  await expect(section.locator("pre")).toHaveText("…");
  await section.scrollIntoViewIfNeeded();
  await expect(section.locator("pre")).toHaveText("a2");
});

test("the panel shows markup as text, and runs no script but its own", async ({ vscode }) => {
  vscode.write({ "<b>.ced": UNTYPED });
  await vscode.open("<b>.ced");
  await vscode.command("Cedille: Show Goal Panel");
  await expect(vscode.panel.locator("header")).toHaveText("<b>.ced:1:1");
  const title = await vscode.panel.locator("body").evaluate((body) => {
    body.append(
      Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }),
    );
    return document.title;
  });
  expect(title).toBe("Cedille Goal");
});
