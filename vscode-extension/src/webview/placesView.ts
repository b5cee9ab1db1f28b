/** Lists of places in the file. A click goes there. */
import type { Range } from "vscode-languageclient";
import type { PanelState } from "../panel/messages";
import { type Child, element, link, section } from "./dom";

export function problemsView({ problems }: PanelState): Child[] {
  const rows = problems.map(({ range, message, isError }) =>
    place(isError ? "error" : "caution", range, message),
  );
  return [rows.length > 0 && section("Errors", element("ul", "", ...rows))];
}

export function holesView({ holes = [], cursor }: PanelState): Child[] {
  const rows = holes.map(({ range, goal }) =>
    place(range.start.line === cursor?.start.line ? "hole current" : "hole", range, goal ?? "●"),
  );
  return [rows.length > 0 && section("Holes", element("ul", "holes", ...rows))];
}

function place(className: string, range: Range, text: string): HTMLElement {
  const line = String(range.start.line + 1);
  const parts = [element("span", "line", line), element("pre", "", text)];
  const action = { kind: "go", range } as const;
  return element("li", "", link(`place ${className}`, action, `Go to line ${line}`, ...parts));
}
