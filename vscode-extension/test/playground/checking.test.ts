// Each start of the checker takes seconds, so a test is a whole visit.
import { expect, test } from "./harness";

const NUMBERS = "{-# extended #-}\nmodule sums.\nimport std/nat.\n";
const LOOP = "module loop.\n_ ◂ { (λ x. x x) (λ x. x x) ≃ λ x. x } = β.\n";

test("a first visit", async ({ reader, page, context }) => {
  const { editor, status, dialog } = reader;
  const { keyboard } = page;
  await reader.open();

  await test.step("the example has a hole, which Prove fills", async () => {
    await expect(status).toHaveText("1 hole");
    await expect(page.getByLabel("Goal", { exact: true })).toContainText("double n ≃ n + n");
    await keyboard.press("Control+Enter");
    await expect(status).toHaveText("No errors");
    await keyboard.press("Control+z");
    await expect(status).toHaveText("1 hole");
  });

  await test.step("an action, by keyboard", async () => {
    await keyboard.press("F8");
    await keyboard.press("Control+.");
    await dialog
      .getByRole("button", { name: /^Introduce/ })
      .first()
      .press("Enter");
    await expect(editor).toContainText(/(λ n\.|n ➔) ●/);
    await expect(page.getByLabel("Context")).toContainText("n: Nat");
  });

  await test.step("errors, completion from the whole library, and format", async () => {
    await reader.replaceText(`${NUMBERS}-- <b>Bold</b>\ntwo : Nat   =   add 1 1.\n_ = `);
    await expect(status).toHaveText("1 error");
    await keyboard.type("mulCom");
    await page.getByRole("option", { name: /^mulComm/ }).click();
    await keyboard.type(".");
    await reader.press("Format");
    await expect(editor).toContainText("two : Nat = add 1 1._ = mulComm.");
    await expect(status).toHaveText("No errors");
  });

  await test.step("hover, and the pure term", async () => {
    await editor.getByText("two", { exact: true }).click();
    await editor.getByText("two", { exact: true }).hover({ position: { x: 5, y: 5 } });
    await expect(page.locator(".hover")).toContainText(/<b>Bold<\/b>.*erasure.*normal form\s*2/s);
    await reader.press("λ-term");
    await expect(dialog).toContainText("two = ");
    await keyboard.press("Escape");
  });

  await test.step("a definition in the library, and back", async () => {
    for (const key of ["Control+End", "ArrowLeft", "ArrowLeft", "ArrowLeft", "F12"])
      await editor.press(key);
    await expect(page.getByRole("textbox", { name: "std/nat.ced" })).toContainText("mulComm :");
    await keyboard.press("Escape");
    await expect(editor).toBeFocused();
  });

  await test.step("a loop and a huge numeral give way to the next edit", async () => {
    for (const text of [LOOP, `${NUMBERS}_ : { 3000 * 3000 ≃ 3000 * 3000 + 0 } = β.`]) {
      await reader.replaceText(text);
      await expect(page.locator(".cm-lintRange").first()).toBeVisible();
      await reader.replaceText("module calm. T ◂ ★ = ●.");
      await expect(status).toHaveText("1 hole");
    }
  });

  await test.step("a deep term is checked", async () => {
    await reader.replaceText(`${NUMBERS}deep = ${"suc (".repeat(600)}zero${")".repeat(600)}.`);
    await expect(status).toHaveText("No errors");
  });

  await test.step("the examples check, with the corpus", async () => {
    for (const label of [
      "Vectors, and what runs",
      "Induction from λ alone",
      "Recursive types (the paper)",
    ]) {
      await reader.menu.selectOption({ label });
      await expect(status).toHaveText("No errors");
    }
    await reader.menu.selectOption({ label: "A false theorem" });
    await reader.press("Prove");
    await expect(page.getByLabel("Prover")).toContainText("This goal is false");
  });

  await test.step("offline, a reload works, and a dead worker is replaced", async () => {
    await page.evaluate(() => navigator.serviceWorker.ready);
    await context.setOffline(true);
    const first = page.waitForEvent("worker");
    await page.reload();
    await reader.replaceText("module alive.");
    const worker = await first;
    const second = page.waitForEvent("worker");
    await worker.evaluate("setTimeout(() => void Promise.reject(new Error('lost')))");
    await second;
    await expect(status).toHaveText("No errors");
  });
});

test("a browser that cannot suspend WebAssembly checks too", async ({ reader, context }) => {
  await context.route("**/worker.js", async (route) => {
    const script = await (await route.fetch()).text();
    const body = `delete WebAssembly.Suspending; delete WebAssembly.promising; ${script}`;
    await route.fulfill({ body, contentType: "text/javascript" });
  });
  await context.route("**/offline.js", (route) => route.abort());
  await reader.open();
  await expect(reader.status).toHaveText("1 hole");
  await reader.press("Prove");
  await expect(reader.status).toHaveText("No errors");
});
