/** The script of the goal panel's page. */
import type { PanelAction, PanelState } from "../panel/messages";
import { actionAt, type Child, element, patch } from "./dom";
import { expressionView } from "./expressionView";
import { contextView, goalView, headerView } from "./goalView";
import { holesView, problemsView } from "./placesView";
import { proverView } from "./proverView";
import { stepperView } from "./stepperView";
import { reductionView, rewriteView, termView } from "./termView";

const vscode = acquireVsCodeApi();
const send = (action: PanelAction) => vscode.postMessage(action);

/** A part that is a function of the state. It has a place of its own, so that others do not upset it. */
function drawn(view: (state: PanelState) => Child[]) {
  const root = element("div", "");
  return { root, update: (state: PanelState) => patch(root, element("div", "", ...view(state))) };
}

/** From top to bottom. */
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
  stepperView(send),
];
document.body.append(...parts.map(({ root }) => root));

document.addEventListener("click", ({ target }) => {
  const action = actionAt(target);
  if (action) send(action);
});
window.addEventListener("message", ({ data: state }: MessageEvent<PanelState>) => {
  for (const part of parts) part.update(state);
});
send({ kind: "ready" });
