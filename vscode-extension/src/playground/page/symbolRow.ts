import symbols from "../../../../kernel/cedille/analysis/describing/symbols.json";
import { element } from "../../webview/dom";

// The table has the language's own symbols first. These few of the rest are the library's.
const LAST_OF_THE_LANGUAGE = "σ";
const ALSO = "∷≤∸×";

/** Buttons that type the symbols. They are no stops for Tab, since a keyboard has the abbreviations. */
export function symbolButtons(type: (symbol: string) => void): HTMLElement[] {
  const last = symbols.findIndex(({ symbol }) => symbol === LAST_OF_THE_LANGUAGE);
  return symbols
    .filter(({ symbol }, index) => index <= last || ALSO.includes(symbol))
    .map(({ symbol, name, abbreviations }) => {
      const button = element("button", "", symbol);
      button.title = `${name}: \\${abbreviations.join(" or \\")}`;
      button.tabIndex = -1;
      // The editor keeps the focus, and so a phone keeps its keyboard.
      button.onmousedown = (event) => event.preventDefault();
      button.onclick = () => type(symbol);
      return button;
    });
}
