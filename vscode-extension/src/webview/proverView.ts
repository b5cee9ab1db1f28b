/** The prover's buttons, and what it has said of the nearest hole. */
import type { PanelState } from "../panel/messages";
import type { ProveCommand } from "../protocol";
import { type Child, element, section } from "./dom";

const HEADINGS = {
  proved: "This was found, and is not in the file:",
  refuted: "This goal is false:",
  unknown: "No proof was found:",
};

export function proverView({ search, holes = [] }: PanelState): Child[] {
  if (!search) return [];
  const { finding, range } = search;
  const controls = element(
    "div",
    "controls",
    button("Prove this", "cedille.prove"),
    holes.length > 1 && button("Prove all", "cedille.proveAll"),
    element("span", "note", `the hole on line ${range.start.line + 1}`),
  );
  return [
    section(
      "Prover",
      controls,
      finding && element("p", "warning", HEADINGS[finding.result]),
      finding && element("pre", "", finding.text),
    ),
  ];
}

function button(label: string, command: ProveCommand): HTMLElement {
  const built = element("button", "", label);
  built.dataset.action = JSON.stringify({ kind: "prove", command });
  return built;
}
