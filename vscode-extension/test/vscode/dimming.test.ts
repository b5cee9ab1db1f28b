import { expect } from "@playwright/test";
import { test } from "./harness/fixtures";
import { writeFiles } from "./harness/workbench";

const SOURCE = `module main.
Id ◂ ★ = ∀ X: ★. X ➔ X.
upper ◂ Id = Λ X. λ x. x.
ignore ◂ Id ➾ Id ➔ Id = Λ a. λ b. b.
edited ◂ Id = upper.
lower ◂ Id = χ Id - edited.
`;

test("dimming follows edits, for which VS Code asks only what changed", async ({ vscode }) => {
  writeFiles(vscode.folder, { "main.ced": SOURCE });
  await vscode.open("main.ced");
  const word = (line: RegExp, text: string) =>
    vscode.editor.locator(".view-line", { hasText: line }).getByText(text, { exact: true });
  await expect(word(/^lower/, "χ")).toHaveCSS("opacity", "0.6");

  await vscode.goToMark(SOURCE, "Id = upper‸.");
  await vscode.press("End", "Enter");
  await vscode.type("added = ignore -upper edited.");
  await vscode.press("Escape");
  await expect(word(/^added/, "upper")).toHaveCSS("opacity", "0.6");
  await expect(word(/^added/, "edited")).toHaveCSS("opacity", "1");
  await expect(word(/^lower/, "χ")).toHaveCSS("opacity", "0.6");
  await expect(word(/^lower/, "edited")).toHaveCSS("opacity", "1");

  await vscode.press(
    "Home",
    ...Array.from("added = ignore ", () => "ArrowRight"),
    "Delete",
    "Escape",
  );
  await expect(word(/^added/, "upper")).toHaveCSS("opacity", "1");
  await expect(word(/^lower/, "χ")).toHaveCSS("opacity", "0.6");
});
