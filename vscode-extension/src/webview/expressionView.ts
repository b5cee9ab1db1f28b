import type { PanelAction, PanelState } from "../panel/messages";
import { Abbreviations } from "../symbols/abbreviations";
import { type Child, element, patch, section } from "./dom";
import { cutShort } from "./termView";

/** The box is built once and never written to by an update, so that typing in it is not upset. */
export function expressionView(send: (action: PanelAction) => void) {
  const box = element("input", "");
  box.placeholder = "An expression, for its type and normal form here";
  box.ariaLabel = "Expression to evaluate";
  box.spellcheck = false;
  let known = new Abbreviations({});
  const changed = (finished: boolean) => {
    replaceAbbreviation(box, known, finished);
    send({ kind: "ask", expression: box.value });
  };
  box.oninput = () => changed(false);
  box.onchange = () => changed(true);
  const result = element("div", "");

  function update({ answer, abbreviations }: PanelState): void {
    known = new Abbreviations(abbreviations);
    const rows = element(
      "ul",
      "",
      row("type", answer?.classifier),
      row("normal form", answer?.normalForm),
    );
    const error = answer?.error && element("pre", "warning", answer.error);
    patch(
      result,
      element("div", "", rows, answer?.normalFormComplete === false && cutShort(), error),
    );
  }

  return { root: section("Expression", box, result), update };
}

function row(label: string, text?: string | null): Child {
  return text && element("li", "", element("span", "label", label), element("pre", "", text));
}

/** Turns the abbreviation before the caret into its symbol, as the editor does. */
function replaceAbbreviation(box: HTMLInputElement, known: Abbreviations, finished: boolean): void {
  const before = box.value.slice(0, box.selectionStart ?? 0);
  // A second backslash ends the abbreviation of the first.
  const found = /\\([^\\]+\\?)$/.exec(before);
  const typed = found?.[1] ?? "";
  const match = finished || !known.canGrow(typed) ? known.longest(typed) : undefined;
  if (!found || !match) return;
  box.setRangeText(match.text + typed.slice(match.name.length), found.index, before.length, "end");
}
