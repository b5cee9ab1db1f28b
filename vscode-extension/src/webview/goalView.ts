/** The goal being worked on, and its context. */
import type { PanelState } from "../panel/messages";
import type { Formula, Hypothesis } from "../protocol";
import { type Child, element, link, section } from "./dom";

export function headerView({ location, source, held }: PanelState): Child[] {
  const about = held
    ? element("span", "tag", "as last checked")
    : element("span", "source", source);
  return [location && element("header", "note", location, about)];
}

export function goalView(state: PanelState): Child[] {
  const { sequent, notice } = state;
  if (!sequent?.goal) return [notice && element("p", "note", notice)];
  return [
    section("Goal", element("pre", "goal", ...formula(sequent.goal, state))),
    sequent.simplified &&
      section("Simplified", element("pre", "goal", ...formula(sequent.simplified, state))),
  ];
}

export function contextView(state: PanelState): Child[] {
  const context = state.sequent?.context ?? [];
  const list = (rows: Hypothesis[]) => element("ul", "", ...rows.map((each) => row(each, state)));
  const folded = context.filter(({ auxiliary }) => auxiliary);
  const summary = element("summary", "note", folded.map(({ name }) => name).join(", "));
  return [
    context.length > 0 &&
      section(
        "Context",
        list(context.filter(({ auxiliary }) => !auxiliary)),
        folded.length > 0 && element("details", "", summary, list(folded)),
      ),
  ];
}

function row({ name, classifier, definition, erased }: Hypothesis, state: PanelState): HTMLElement {
  return element(
    "li",
    erased ? "erased" : "",
    // A variable bound in an equation or a guide has no classifier.
    element("pre", "name", classifier ? `${name}: ` : name),
    element(
      "pre",
      "",
      ...(classifier ? formula(classifier, state) : []),
      ...(definition ? [" = ", ...formula(definition, state)] : []),
    ),
    erased && element("span", "tag", "erased"),
  );
}

function formula({ id, runs }: Formula, { unfold }: PanelState): Child[] {
  const last = unfold[id]?.at(-1);
  return [
    ...runs.map(({ text: name, unfolds }) =>
      unfolds ? link("unfolds", { kind: "unfold", id, name }, `Unfold ${name}`, name) : name,
    ),
    last && link("tag", { kind: "fold", id }, `Fold ${last} again`, `fold ${last}`),
  ];
}
