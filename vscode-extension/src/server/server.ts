import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import {
  type Middleware,
  WorkDoneProgress,
  type WorkDoneProgressReport,
} from "vscode-languageclient";
import { messageOf } from "../errors";
import type { CheckingStatus, Requests } from "../protocol";
import { Connection } from "./connection";
import { reportFailure } from "./failure";
import { findLaunch, type LaunchOptions } from "./launch";

export type ServerState = "unneeded" | "starting" | "checking" | "idle" | "stopped";

/** The server reads the other settings as they change. */
const SETTINGS_READ_AT_START = ["cedille.pythonPath", "cedille.serverPath", "cedille.symbolInput"];

const MOST_AUTOMATIC_RESTARTS = 3;
const FIRST_STATUS_MS = 3000;

/** The language server, across restarts. */
export class Server {
  private connection: Connection | undefined;
  /** Lets a start notice that a later restart has overtaken it. */
  private generation = 0;
  /** Since the user last started it. */
  private crashes = 0;
  private currentState: ServerState = "unneeded";
  private readonly stateChanged = new vscode.EventEmitter<ServerState>();
  readonly onDidChangeState = this.stateChanged.event;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
    private readonly middleware: Middleware,
  ) {
    context.subscriptions.push(
      this.stateChanged,
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.reconfigure()),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (SETTINGS_READ_AT_START.some((name) => change.affectsConfiguration(name)))
          this.reconfigure();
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

  restart(): Promise<void> {
    this.crashes = 0;
    return this.start();
  }

  /** Any Markdown file activates the extension, so the server waits until it is needed. */
  need(): void {
    if (this.state === "unneeded") void this.restart();
  }

  private reconfigure(): void {
    if (this.state !== "unneeded") void this.restart();
  }

  private async start(): Promise<void> {
    const stopped = this.stop();
    const generation = this.generation;
    const isCurrent = () => generation === this.generation;
    this.setState("starting");
    try {
      await stopped;
      const options = this.launchOptions();
      const launch = await findLaunch(options);
      if (!isCurrent()) return;
      this.log.info(
        `Starting ${launch.description}: ${[launch.command, ...launch.args].join(" ")}`,
      );
      const connection = new Connection(launch, this.log, this.middleware, () => {
        if (isCurrent()) this.setState("starting");
      });
      this.connection = connection;
      connection.onNotification("cedille/status", ({ checking }: CheckingStatus) => {
        if (isCurrent()) this.setState(checking ? "checking" : "idle");
      });
      void connection.ended.then((reason) => {
        if (!isCurrent()) return;
        // One that could not even start would do no better a second time.
        if (connection.initializeResult) this.recover(reason);
        else this.fail(new Error(`The Cedille server stopped as it started (${reason}).`));
      });
      await connection.start().catch((error: unknown) => {
        if (connection.initializeResult) return connection.close(); // and so it ends
        throw new Error("The Cedille server stopped as it started.", { cause: error });
      });
      // Only the server can say that all is checked, but an older one tells of long work alone.
      if (options.serverPath) {
        setTimeout(() => {
          if (isCurrent() && connection.isRunning() && this.state === "starting")
            this.setState("idle");
        }, FIRST_STATUS_MS);
      }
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
    return this.running().sendRequest(method, params, token);
  }

  /** Runs one of the server's commands, whose progress goes to `report`. */
  async execute(
    command: string,
    argument: object,
    token: vscode.CancellationToken,
    report: (progress: Omit<WorkDoneProgressReport, "kind">) => void,
  ): Promise<void> {
    const connection = this.running();
    const workDoneToken = randomUUID();
    const listener = connection.onProgress(WorkDoneProgress.type, workDoneToken, report);
    try {
      const params = { command, arguments: [argument], workDoneToken };
      await connection.sendRequest("workspace/executeCommand", params, token);
    } finally {
      listener.dispose();
    }
  }

  private running(): Connection {
    if (!this.connection?.isRunning()) {
      throw new Error(
        `The Cedille server is ${this.state === "stopped" ? "stopped" : "starting"}.`,
      );
    }
    return this.connection;
  }

  private recover(reason: string): void {
    this.crashes += 1;
    if (this.crashes > MOST_AUTOMATIC_RESTARTS) {
      const history = `The Cedille server crashed ${this.crashes} times, the last with ${reason}.`;
      this.fail(new Error(`${history} Nothing is checked until you restart it.`));
      return;
    }
    this.log.warn(
      `The server crashed (${reason}): restart ${this.crashes} of ${MOST_AUTOMATIC_RESTARTS}.`,
    );
    void this.start();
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
      stubFolder: process.platform === "darwin" ? "/usr/bin" : undefined,
      trustedFolder: isTrusted ? workspaceFolders?.[0]?.uri.fsPath : undefined,
      searchPath: process.env.PATH ?? "",
      usesNetworkShare: (workspaceFolders ?? []).some(({ uri }) => uri.fsPath.startsWith("\\\\")),
    };
  }
}
