import type { PanelState } from "../panel/messages";
import type { ContextEntry, Goal, ReductionMode } from "../protocol";
import { element, section } from "./dom";

const REDUCTION_TITLES: Record<ReductionMode, string> = {
  erase: "Result of Erase",
  head: "Result of Head-Normalise",
  normal: "Result of Normalise",
};

export function goalView({ location, notice, reduction, goal, source }: PanelState): HTMLElement[] {
  const parts = [
    location &&
      element("header", "note", location, element("span", "source", (goal && source) ?? "")),
    reduction && termSection(REDUCTION_TITLES[reduction.mode], reduction.term, reduction.complete),
    notice && element("p", "note", notice),
    ...(goal ? goalSections(goal, source === "●") : []),
  ];
  return parts.filter((part) => part instanceof HTMLElement);
}

function goalSections(goal: Goal, atHole: boolean): (HTMLElement | null)[] {
  return [
    goal.context.length > 0
      ? section("Context", element("ul", "", ...goal.context.map(contextRow)))
      : null,
    ...(goal.rewrite
      ? [
          termSection("Goal before rewriting", goal.rewrite.before),
          termSection("Goal after rewriting", goal.rewrite.after),
        ]
      : []),
    goal.goal === goal.rewrite?.before || goal.goal === goal.rewrite?.after
      ? null
      : termSection("Goal", goal.goal),
    atHole && goal.classifier === goal.goal ? null : termSection("Type", goal.classifier),
    termSection("Erasure", goal.erasure),
    termSection("Normal form", goal.normalForm, goal.normalFormComplete),
  ];
}

function contextRow({ name, classifier, erased, definition }: ContextEntry): HTMLElement {
  // A variable bound in an equation or a guide has no classifier.
  const label = classifier ? `${name}: ` : name;
  const meaning = definition === null ? classifier : `${classifier} = ${definition}`;
  const row = element(
    "li",
    erased ? "erased" : "",
    element("pre", "name", label),
    element("pre", "", meaning),
  );
  if (erased) row.append(element("span", "tag", "erased"));
  return row;
}

function termSection(title: string, text: string | null, complete = true): HTMLElement | null {
  if (text === null) return null;
  const built = section(title, element("pre", "", text));
  if (!complete)
    built.append(element("p", "warning", "Cut short: the result is too large, or there is none."));
  return built;
}
