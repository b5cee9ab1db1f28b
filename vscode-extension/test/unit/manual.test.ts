import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import symbols from "../../../kernel/cedille/analysis/describing/symbols.json";
import manifest from "../../package.json";

const manual = ["editors", "command-line"]
  .map((page) => readFileSync(require.resolve(`../../../docs/${page}.md`), "utf8"))
  .join("");

test("the manual has every setting with its default, and every command", () => {
  const { configuration, commands } = manifest.contributes;
  for (const [name, setting] of Object.entries(configuration.properties)) {
    const short = name.replace("cedille.", "");
    expect(manual).toContain(`| \`${short}\` | \`${JSON.stringify(setting.default)}\` |`);
  }
  for (const { title } of commands) expect(manual).toContain(`| ${title} |`);
});

test("the manual has every symbol with its abbreviations", () => {
  const keys = (names: string[]) => names.map((name) => `\`\\${name}\``).join(" ");
  for (const { symbol, abbreviations, borrowed } of symbols) {
    expect(manual).toContain(
      abbreviations.length > 0
        ? `| \`${symbol}\` | ${keys(abbreviations)} | ${keys(borrowed)} |`
        : `${symbol} ${keys(borrowed).replace("|", "\\|")}`,
    );
  }
});
