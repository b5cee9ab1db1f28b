/** The extension's TextMate grammar as a language of CodeMirror. */
import { StreamLanguage } from "@codemirror/language";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import oniguruma from "vscode-oniguruma/release/onig.wasm";
import { INITIAL, type IRawGrammar, type IToken, Registry } from "vscode-textmate";
import definition from "../../../syntaxes/cedille.tmLanguage.json";
import { element } from "../../webview/dom";

const LONGEST_LINE = 2000;
/** From the start of a scope to a tag of CodeMirror. The first that fits wins. */
const TAGS = Object.entries({
  comment: "comment",
  "keyword.operator": "operator",
  keyword: "keyword",
  storage: "atom",
  "entity.name.function": "labelName",
  entity: "typeName",
  support: "typeName",
  constant: "number",
  invalid: "invalid",
});

async function load(): Promise<StreamLanguage<unknown>> {
  await loadWASM(await (await fetch(new URL(oniguruma, import.meta.url))).arrayBuffer());
  const grammar = await new Registry({
    onigLib: Promise.resolve({
      createOnigScanner: (patterns) => new OnigScanner(patterns),
      createOnigString: (text) => new OnigString(text),
    }),
    loadGrammar: () => Promise.resolve(null),
  }).addGrammar(definition as unknown as IRawGrammar);
  return StreamLanguage.define({
    startState: () => ({ ruleStack: INITIAL, tokens: [] as IToken[] }),
    copyState: (state) => ({ ...state }),
    token(stream, state) {
      if (stream.sol()) {
        const line = stream.string.length > LONGEST_LINE ? "" : stream.string;
        Object.assign(state, grammar.tokenizeLine(line, state.ruleStack));
      }
      const token = state.tokens.find(({ endIndex }) => endIndex > stream.pos);
      stream.pos = Math.min(token?.endIndex ?? Infinity, stream.string.length);
      return TAGS.find(([start]) => token?.scopes.at(-1)?.startsWith(start))?.[1] ?? null;
    },
  });
}

/** Without it, text has no colours. */
export const cedille = load().catch(() => undefined);

export async function codeBlock(text: string): Promise<HTMLElement> {
  const language = await cedille;
  if (!language) return element("pre", "", text);
  const block = element("pre", "");
  const put = (piece: string, classes: string) => block.append(element("span", classes, piece));
  highlightCode(text, language.parser.parse(text), classHighlighter, put, () => block.append("\n"));
  return block;
}
