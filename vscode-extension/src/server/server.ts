import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient";
import { messageOf } from "../errors";
import type { CheckingStatus, Requests } from "../protocol";
import { Connection } from "./connection";
import { reportFailure } from "./failure";
import { findLaunch, type LaunchOptions } from "./launch";

export type ServerState = "starting" | "checking" | "idle" | "stopped";

/** The server reads the other settings as they change. */
const SETTINGS_READ_AT_START = ["cedille.pythonPath", "cedille.serverPath", "cedille.symbolInput"];

/** The language server, across restarts. */
export class Server {
  private connection: Connection | undefined;
  /** Lets a start notice that a later restart has overtaken it. */
  private generation = 0;
  private currentState: ServerState = "starting";
  private readonly stateChanged = new vscode.EventEmitter<ServerState>();
  readonly onDidChangeState = this.stateChanged.event;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
    private readonly middleware: Middleware,
  ) {
    context.subscriptions.push(
      this.stateChanged,
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.restart()),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (SETTINGS_READ_AT_START.some((name) => change.affectsConfiguration(name)))
          void this.restart();
      }),
    );
  }

  get state(): ServerState {
    return this.currentState;
  }

  get diagnostics(): vscode.Diagnostic[] {
    return [...(this.connection?.diagnostics ?? [])].flatMap(([, inFile]) => inFile);
  }

  /** The meaning of each bit in a semantic token's modifiers. */
  get tokenModifiers(): string[] {
    return (
      this.connection?.initializeResult?.capabilities.semanticTokensProvider?.legend
        .tokenModifiers ?? []
    );
  }

  async restart(): Promise<void> {
    const stopped = this.stop();
    const generation = this.generation;
    const isCurrent = () => generation === this.generation;
    this.setState("starting");
    try {
      await stopped;
      const launch = await findLaunch(this.launchOptions());
      if (!isCurrent()) return;
      this.log.info(`Starting ${[launch.command, ...launch.args].join(" ")}`);
      const connection = new Connection(launch, this.log, this.middleware);
      this.connection = connection;
      connection.onNotification("cedille/status", ({ checking }: CheckingStatus) => {
        if (isCurrent()) this.setState(checking ? "checking" : "idle");
      });
      void connection.ended.then((reason) => {
        if (isCurrent()) this.fail(new Error(`The Cedille server stopped (${reason}).`));
      });
      await connection.start().catch((error: unknown) => {
        throw new Error("The Cedille server stopped as it started.", { cause: error });
      });
      if (isCurrent() && this.state === "starting") this.setState("idle");
    } catch (error) {
      if (isCurrent()) this.fail(error);
    }
  }

  async stop(): Promise<void> {
    const connection = this.connection;
    this.generation += 1;
    this.connection = undefined;
    await connection?.close();
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]["params"],
    token: vscode.CancellationToken,
  ): Promise<Requests[Method]["result"]> {
    if (!this.connection?.isRunning()) {
      throw new Error(
        `The Cedille server is ${this.state === "stopped" ? "stopped" : "starting"}.`,
      );
    }
    return this.connection.sendRequest(method, params, token);
  }

  private fail(error: unknown): void {
    void this.stop();
    this.setState("stopped");
    this.log.error(messageOf(error));
    void reportFailure(error);
  }

  private setState(state: ServerState): void {
    if (state === this.currentState) return;
    this.currentState = state;
    this.stateChanged.fire(state);
  }

  private launchOptions(): LaunchOptions {
    // Until a workspace is trusted, VS Code ignores its values for these two: see package.json.
    const settings = vscode.workspace.getConfiguration("cedille");
    const { isTrusted, workspaceFolders } = vscode.workspace;
    return {
      pythonPath: settings.get("pythonPath", ""),
      serverPath: settings.get("serverPath", ""),
      extensionFolder: this.context.extensionPath,
      trustedFolder: isTrusted ? workspaceFolders?.[0]?.uri.fsPath : undefined,
      searchPath: process.env.PATH ?? "",
    };
  }
}
