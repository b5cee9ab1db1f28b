import type { PanelAction, PanelState } from "../panel/messages";
import type { Strategy } from "../protocol";
import { element, section } from "./dom";

const STRATEGIES: Record<Strategy, string> = {
  normal: "Normal order",
  cbn: "Call by name",
  cbv: "Call by value",
};

/** Built once and updated in place, so that a button keeps the focus from step to step. */
export function stepperView(send: (action: PanelAction) => void) {
  const button = (label: string, kind: "reset" | "back" | "forward") => {
    const built = element("button", "", label);
    built.onclick = () => send({ kind });
    return built;
  };
  const [reset, back, forward] = [
    button("Reset", "reset"),
    button("Back", "back"),
    button("Step", "forward"),
  ];
  const strategies = element(
    "select",
    "",
    ...Object.entries(STRATEGIES).map(([value, label]) => new Option(label, value)),
  );
  strategies.ariaLabel = "Strategy";
  strategies.onchange = () => send({ kind: "strategy", strategy: strategies.value as Strategy });
  const count = element("output", "note");
  const term = element("pre", "");
  const failure = element("p", "warning");
  const root = section(
    "Stepper",
    element("div", "controls", strategies, reset, back, forward, count),
    term,
    failure,
  );
  root.hidden = true;

  function update({ strategy, step, stepError }: PanelState): void {
    root.hidden = !step && !stepError;
    strategies.value = strategy;
    reset.disabled = back.disabled = !step?.step;
    forward.disabled = !step?.redex;
    failure.textContent = stepError ?? "";
    count.textContent = step
      ? `${step.step} β-step${step.step === 1 ? "" : "s"}${step.redex ? "" : ", done"}`
      : "";
    term.replaceChildren(
      step?.before ?? "",
      step?.redex ? element("mark", "", step.redex) : "",
      step?.after ?? "",
    );
  }

  return { root, update };
}
