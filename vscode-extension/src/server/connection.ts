import { type ChildProcess, spawn } from "node:child_process";
import * as vscode from "vscode";
import {
  CloseAction,
  ErrorAction,
  LanguageClient,
  type Middleware,
  RevealOutputChannelOn,
} from "vscode-languageclient/node";
import { CHECKED_DOCUMENTS, isChecked } from "../documents";
import type { EditedState } from "../protocol";
import type { Launch } from "./launch";

/** One server process and the client that speaks to it. Neither outlives the other. */
export class Connection extends LanguageClient {
  private readonly child: ChildProcess;
  /** Resolves with the reason when the process has gone. */
  readonly ended: Promise<string>;

  /** `onClosed` is called before the library drops the diagnostics of a server that has gone. */
  constructor(
    launch: Launch,
    log: vscode.LogOutputChannel,
    middleware: Middleware,
    onClosed: () => void,
  ) {
    // Spawned here, because the library cannot end a server that hangs while it starts.
    const child = spawn(launch.command, launch.args, {
      cwd: launch.cwd,
      env: { ...process.env, ...launch.env },
      windowsHide: true,
    });
    super("cedille", "Cedille", () => Promise.resolve(child), {
      documentSelector: CHECKED_DOCUMENTS,
      initializationOptions: initializationOptions(),
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- every editor can push settings
      synchronize: { configurationSection: "cedille" },
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware: {
        ...middleware,
        didOpen: async (document, next) => {
          await next(document);
          this.tellIfEdited(document);
        },
      },
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed() {
          onClosed();
          // One that only closed its output would never end. The wait lets any other give its own reason.
          setTimeout(() => child.kill("SIGKILL"), 1000).unref();
          return { action: CloseAction.DoNotRestart, handled: true };
        },
      },
    });
    this.child = child;
    this.ended = new Promise((resolve) => {
      child.once("error", (error) => resolve(error.message));
      child.once("exit", (status, signal) => resolve(signal ?? `exit status ${String(status)}`));
    });
    // An event without changes says that the document has become dirty, or clean.
    const listener = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length === 0 && this.isRunning()) this.tellIfEdited(document);
    });
    void this.ended.then(() => void listener.dispose());
  }

  /** Only an edited document would be saved, and so only that one stands for a file that has gone. */
  private tellIfEdited(document: vscode.TextDocument): void {
    if (!isChecked(document)) return;
    const uri = this.code2ProtocolConverter.asUri(document.uri);
    const state: EditedState = { uri, edited: document.isDirty };
    // The library logs a failure.
    this.sendNotification("cedille/edited", state).catch(() => undefined);
  }

  /** Only logs: a failure is told once, by `Server`, and not once for each broken request. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  async close(): Promise<void> {
    // The library refuses to stop a client that has not started, and logs its other failures.
    await this.dispose().catch(() => undefined);
    this.child.kill("SIGKILL");
  }
}

function initializationOptions(): object {
  const settings = vscode.workspace.getConfiguration().get<{ symbolInput: boolean }>("cedille");
  return {
    ...settings,
    clientSymbolInput: settings?.symbolInput,
    workspaceTrusted: vscode.workspace.isTrusted,
  };
}
