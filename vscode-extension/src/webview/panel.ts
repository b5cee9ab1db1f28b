/** The script of the goal panel's page. */
import type { PanelAction, PanelState } from "../panel/messages";
import { mountPanel } from "./panelView";

const vscode = acquireVsCodeApi();
const send = (action: PanelAction) => vscode.postMessage(action);

const show = mountPanel(document.body, send);
window.addEventListener("message", ({ data }: MessageEvent<PanelState>) => show(data));
send({ kind: "ready" });
