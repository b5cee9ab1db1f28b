import * as vscode from "vscode";
import { messageOf } from "../errors";
import { LaunchError } from "./launch";

/** Tells the user why there is no server, with buttons for what can be done about it. */
export async function reportFailure(error: unknown): Promise<void> {
  const restart = { title: "Restart Server", command: "cedille.restartServer", args: [] };
  const lookCloser =
    error instanceof LaunchError
      ? { title: "Open Setting", command: "workbench.action.openSettings", args: [error.setting] }
      : { title: "Show Log", command: "cedille.showLog", args: [] };
  const choice = await vscode.window.showErrorMessage(messageOf(error), lookCloser, restart);
  if (choice) await vscode.commands.executeCommand(choice.command, ...choice.args);
}
