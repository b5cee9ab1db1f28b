/** The term at the cursor: what it is, and what it reduces to. */
import type { PanelState } from "../panel/messages";
import type { ReductionMode } from "../protocol";
import { type Child, element, section } from "./dom";

const REDUCTION_TITLES: Record<ReductionMode, string> = {
  erase: "Result of Erase",
  head: "Result of Head-Normalise",
  normal: "Result of Normalise",
};

export function reductionView({ reduction }: PanelState): Child[] {
  return [
    reduction && termSection(REDUCTION_TITLES[reduction.mode], reduction.term, reduction.complete),
  ];
}

/** The side that is the goal on show is not said twice. */
export function rewriteView({ goal, sequent }: PanelState): Child[] {
  const side = (title: string, text?: string) =>
    text && sequent?.goal?.id !== `⊢ ${text}` && termSection(title, text);
  return [
    side("Goal before rewriting", goal?.rewrite?.before),
    side("Goal after rewriting", goal?.rewrite?.after),
  ];
}

export function termView({ goal }: PanelState): Child[] {
  if (!goal) return [];
  const isHole =
    goal.normalForm === null && goal.normalFormComplete && goal.classifier === goal.goal;
  return [!isHole && termSection("Type", goal.classifier), termSection("Erasure", goal.erasure)];
}

/** One that was not asked for keeps its place, and is asked for when that comes into view. */
export function normalFormView({ goal }: PanelState): Child[] {
  if (!goal) return [];
  const { normalForm, normalFormComplete } = goal;
  if (normalForm === null && !normalFormComplete) return [termSection("Normal form", "…")];
  return [termSection("Normal form", normalForm, normalFormComplete)];
}

export function cutShort(): HTMLElement {
  return element("p", "warning", "Cut short: the result is too large, or there is none.");
}

function termSection(title: string, text: string | null, complete = true): Child {
  return text && section(title, element("pre", "", text), !complete && cutShort());
}
