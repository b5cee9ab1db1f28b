/** The script of the goal panel's page. */
import type { PanelAction, PanelState } from "../panel/messages";
import { element } from "./dom";
import { goalView } from "./goalView";
import { stepperView } from "./stepperView";

const vscode = acquireVsCodeApi();
const send = (action: PanelAction) => vscode.postMessage(action);

const goal = element("div", "");
const stepper = stepperView(send);
document.body.append(goal, stepper.root);

window.addEventListener("message", ({ data: state }: MessageEvent<PanelState>) => {
  goal.replaceChildren(...goalView(state));
  stepper.update(state);
});
send({ kind: "ready" });
