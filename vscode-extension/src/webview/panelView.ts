import type { PanelAction, PanelState } from "../panel/messages";
import { actionAt, type Child, element, patch } from "./dom";
import { expressionView } from "./expressionView";
import { contextView, goalView, headerView } from "./goalView";
import { holesView, problemsView } from "./placesView";
import { proverView } from "./proverView";
import { stepperView } from "./stepperView";
import { normalFormView, reductionView, rewriteView, termView } from "./termView";

/** A part that is a function of the state. It has a place of its own, so that others do not upset it. */
function drawn(view: (state: PanelState) => Child[]) {
  const root = element("div", "");
  return { root, update: (state: PanelState) => patch(root, element("div", "", ...view(state))) };
}

/** Puts the goal panel into `page`. The result shows a state in it. */
export function mountPanel(page: ParentNode, send: (action: PanelAction) => void) {
  const normalForm = drawn(normalFormView);
  new IntersectionObserver((changes) => {
    for (const change of changes) send({ kind: "normalForm", isOnView: change.isIntersecting });
  }).observe(normalForm.root);
  const parts = [
    drawn(headerView),
    drawn(goalView),
    drawn(reductionView),
    drawn(contextView),
    drawn(problemsView),
    drawn(proverView),
    drawn(rewriteView),
    expressionView(send),
    drawn(holesView),
    drawn(termView),
    normalForm,
    stepperView(send),
  ];
  page.append(...parts.map(({ root }) => root));
  page.addEventListener("click", ({ target }) => {
    const action = actionAt(target);
    if (action) send(action);
  });
  return (state: PanelState) => {
    for (const part of parts) part.update(state);
  };
}
