import type { Diagnostic } from "vscode-languageclient";
import { counted } from "../../counted";
import type { State } from "../checker/checker";
import { part } from "./parts";

export function showStatus(state: State): void {
  const [tone, text] = describe(state);
  const status = part("status", HTMLButtonElement);
  status.dataset.tone = tone;
  status.textContent = text;
  const progress = part("progress", HTMLProgressElement);
  progress.hidden = state.kind !== "downloading" && state.kind !== "starting";
  if (state.kind === "downloading") progress.value = state.share;
  else progress.removeAttribute("value");
}

function describe(state: State): [tone: string, text: string] {
  switch (state.kind) {
    case "downloading":
      return ["busy", `Downloading the checker: ${Math.floor(100 * state.share)}%`];
    case "starting":
      return ["busy", "Starting the checker…"];
    case "checking":
      return ["busy", "Checking…"];
    case "stopped":
      return ["bad", state.reason];
    case "checked":
      return verdict(state.diagnostics);
  }
}

function verdict(diagnostics: Diagnostic[]): [tone: string, text: string] {
  if (diagnostics.some(({ code }) => code === "checking")) return describe({ kind: "checking" });
  const errors = diagnostics.filter(({ severity }) => severity === 1);
  if (errors.length === 0) return ["good", "No errors"];
  const holes = errors.filter(({ code }) => code === "hole").length;
  const counts = [...counted(errors.length - holes, "error"), ...counted(holes, "hole")];
  return [holes === errors.length ? "gap" : "bad", counts.join(", ")];
}
