import type { Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import { Lexer, type MarkedToken, type Token } from "marked";
import type { MarkupContent } from "vscode-languageclient";
import { type Child, element } from "../../webview/dom";
import type { Checker } from "../checker/checker";
import { codeBlock } from "./language";
import { positionAt, spanOf } from "./positions";

export function hover(checker: Checker, uri: string): Extension {
  return hoverTooltip(
    async ({ state: { doc } }, offset) => {
      const params = { textDocument: { uri }, position: positionAt(doc, offset) };
      const found = await checker.request("textDocument/hover", params).catch(() => null);
      if (!found?.range) return null;
      const parts = await drawn(Lexer.lex((found.contents as MarkupContent).value));
      const { from, to } = spanOf(doc, found.range);
      return { pos: from, end: to, create: () => ({ dom: element("div", "hover", ...parts) }) };
    },
    { hideOnChange: true },
  );
}

/** The little Markdown that the server writes. No part of it is ever read as HTML. */
function drawn(tokens: Token[]): Promise<Child[]> {
  return Promise.all(
    (tokens as MarkedToken[]).map(async (token): Promise<Child> => {
      switch (token.type) {
        case "code":
          return token.lang === "cedille" ? codeBlock(token.text) : element("p", "", token.text);
        case "paragraph":
          return element("p", "", ...(await drawn(token.tokens)));
        case "em":
          return element("em", "", token.text);
        case "codespan":
          return element("code", "", token.text);
        case "hr":
          return element("hr", "");
        default:
          return token.raw;
      }
    }),
  );
}
