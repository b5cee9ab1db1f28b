import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";

// On Pyodide, the Markdown library can only come from the bundle.
test.use({ hasPython: false });

const BOOK = `# A book

Some *prose*.

\`\`\`cedille
module book. -- its name
id : ∀ X: ★. X ➔ X = Λ X. λ x. x.
\`\`\`

1. In a list:

   \`\`\`cedille
   data Bit: ★ = off: Bit | on: Bit.
   same : {id on ≃ on} = ●.
   \`\`\`
`;

test("a literate file is Markdown, and Cedille in its blocks", async ({ vscode }) => {
  const { page } = vscode;
  const text = expect.poll(() => vscode.text());
  vscode.write({ "notes.md": BOOK, "book.ced.md": BOOK });

  await test.step("other Markdown starts no server", async () => {
    await vscode.visit("notes.md");
    await text.toContain("A book");
    await expect(async () => {
      await vscode.command("Cedille: Show Log");
      await expect(page.locator(".output-view")).toContainText(/Waiting\sfor/, { timeout: 2000 });
    }).toPass();
    await expect(vscode.status).toBeHidden();
    await vscode.press("Control+j");
    await page.getByRole("treeitem", { name: "book.ced.md" }).dblclick();
    await expect(vscode.status).toContainText("1 hole");
  });

  await test.step("a backslash in the prose stays", async () => {
    await vscode.press("Control+b", "Control+End");
    await vscode.type("\\* ");
    await vscode.press("Alt+n");
    await expect(vscode.section("Goal")).toContainText("id on ≃ on");
    await vscode.type("\\b ");
    await text.toMatch(/= β \.\n {3}```\n\\\* $/);
    await expect(vscode.status).toContainText("no errors");
  });

  await test.step("the blocks are coloured, and the preview opens", async () => {
    const comment = vscode.editor.getByText(/^--\sits\sname$/);
    await expect(comment).toHaveCount(1);
    await vscode.press("Control+k", "v");
    await expect(page.getByRole("tab", { name: "Preview book.ced.md" })).toBeVisible();
  });
});
