import * as vscode from "vscode";
import { counted } from "./counted";
import type { Server } from "./server/server";

interface Appearance {
  text: string;
  tooltip: string;
  command: string;
}

/** Says what the server is doing, or else what it found in all the files that it has checked. */
export function showStatusItem(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Left);
  item.name = "Cedille";
  const update = () => {
    if (server.state === "unneeded") return;
    Object.assign(item, appearance(server));
    item.backgroundColor =
      server.state === "stopped"
        ? new vscode.ThemeColor("statusBarItem.errorBackground")
        : undefined;
    item.show();
  };
  return vscode.Disposable.from(
    item,
    server.onDidChangeState(update),
    vscode.languages.onDidChangeDiagnostics(update),
    vscode.workspace.onDidChangeConfiguration(update),
  );
}

function appearance({ state, diagnostics }: Server): Appearance {
  if (state === "stopped") {
    return {
      text: "$(circle-slash) Cedille: stopped",
      tooltip: "Restart the server",
      command: "cedille.restartServer",
    };
  }
  if (state !== "idle") {
    return {
      text: `$(sync~spin) Cedille: ${state}`,
      tooltip: "Show the log",
      command: "cedille.showLog",
    };
  }
  const errors = diagnostics.filter(({ severity }) => severity === vscode.DiagnosticSeverity.Error);
  const stale = diagnostics.filter(({ code }) => code === "changed-on-disk").length;
  if (errors.length === 0 && stale > 0) {
    return {
      text: `$(warning) Cedille: ${counted(stale, "file").join()} changed on disk`,
      tooltip: "Show the problems",
      command: "workbench.actions.view.problems",
    };
  }
  if (errors.length === 0) {
    return {
      text: `$(check) Cedille: no errors${unchecked()}`,
      tooltip: "Show the goal panel",
      command: "cedille.showGoalPanel",
    };
  }
  const holes = errors.filter(({ code }) => code === "hole").length;
  const counts = [...counted(errors.length - holes, "error"), ...counted(holes, "hole")];
  return {
    text: `$(${holes === errors.length ? "circle-filled" : "error"}) Cedille: ${counts.join(", ")}`,
    tooltip: "Show the problems",
    command: "workbench.actions.view.problems",
  };
}

/** Plain "no errors" is said only of the whole workspace. */
function unchecked(): string {
  const settings = vscode.workspace.getConfiguration("cedille");
  if (!settings.get<boolean>("checkWorkspace", true)) return " in open files";
  return settings.get<string[]>("exclude", []).length > 0 ? " outside excluded folders" : "";
}
