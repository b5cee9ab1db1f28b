import { CancellationToken, type MessageConnection, ProgressType } from "vscode-jsonrpc/browser";
import type * as lsp from "vscode-languageclient";
import { messageOf } from "../../errors";
import type { Requests } from "../../protocol";
import { download, textIn } from "./archive";
import { Connection } from "./connection";

/** It is no file, so it may have any module's name. Its imports are looked for in the corpus. */
export const URI = "untitled:playground.ced";

const SETTLE_MS = 120;
const DEATHS_FOR_A_TEXT = 2;
const FIRST_PATIENCE_SECONDS = 15;
const INITIALIZE: Partial<lsp.InitializeParams> = {
  processId: null,
  workspaceFolders: [{ uri: "file:///corpus", name: "corpus" }],
  initializationOptions: { checkWorkspace: false, clientSymbolInput: true },
  // With no literals, each action is a command, and so every edit comes as `workspace/applyEdit`.
  capabilities: {
    workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
    textDocument: { hover: { contentFormat: ["markdown"] } },
  },
};

interface AllRequests extends Requests {
  "textDocument/codeAction": { params: lsp.CodeActionParams; result: lsp.Command[] };
  "textDocument/completion": { params: lsp.CompletionParams; result: lsp.CompletionList };
  "textDocument/definition": { params: lsp.DefinitionParams; result: lsp.Location | null };
  "textDocument/formatting": { params: lsp.DocumentFormattingParams; result: lsp.TextEdit[] };
  "textDocument/hover": { params: lsp.HoverParams; result: lsp.Hover | null };
  "workspace/executeCommand": { params: lsp.ExecuteCommandParams; result: null };
}

export type State =
  | { kind: "downloading"; share: number }
  | { kind: "starting" | "checking" }
  /** Of the text as it is now. */
  | { kind: "checked"; diagnostics: lsp.Diagnostic[] }
  | { kind: "stopped"; reason: string };

export interface Client {
  text(): string;
  changed(state: State): void;
  edit(edits: lsp.TextEdit[]): void;
  tell(message: string): void;
}

/** The server for one text. It replaces a worker that dies, and gives the new one the text. */
export class Checker {
  version = 0;
  state: State = { kind: "downloading", share: 0 };
  private archive: Uint8Array | undefined;
  private connection: Connection | undefined;
  private started: Promise<Connection> | undefined;
  private sentVersion = 0;
  private timer: number | undefined;
  private deaths = 0;
  private patience = FIRST_PATIENCE_SECONDS;

  constructor(private readonly client: Client) {}

  get isRunning(): boolean {
    return this.state.kind === "checking" || this.state.kind === "checked";
  }

  start(): Promise<Connection> {
    return (this.started ??= this.connect());
  }

  edited(): void {
    this.version++;
    this.deaths = 0;
    if (this.isRunning) this.become({ kind: "checking" });
    else if (this.state.kind === "stopped") this.start().catch(() => undefined);
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.sendText(), SETTLE_MS);
  }

  /** It waits for a server that is starting. */
  async request<Method extends keyof AllRequests>(
    method: Method,
    params: AllRequests[Method]["params"],
    token = CancellationToken.None,
  ): Promise<AllRequests[Method]["result"]> {
    if (!this.started) throw new Error("The checker has stopped.");
    const { rpc } = await this.started;
    this.sendText();
    return rpc.sendRequest(method, params, token);
  }

  async execute(
    { command, arguments: given }: Omit<lsp.Command, "title">,
    token: CancellationToken,
    report: (message?: string) => void,
  ): Promise<void> {
    const { rpc } = await this.start();
    const workDoneToken = String(Math.random());
    const progress = new ProgressType<lsp.WorkDoneProgressReport>();
    const listener = rpc.onProgress(progress, workDoneToken, ({ message }) => report(message));
    token.onCancellationRequested(() => this.insist());
    const params = { command, arguments: given, workDoneToken };
    await this.request("workspace/executeCommand", params, token).finally(() => listener.dispose());
  }

  /** The text of a file of the standard library or the corpus. */
  source(uri: string): string | undefined {
    return this.archive && textIn(this.archive, decodeURIComponent(new URL(uri).pathname));
  }

  private async connect(): Promise<Connection> {
    try {
      const progress = (share: number) => this.become({ kind: "downloading", share });
      if (!this.archive) progress(0);
      this.archive ??= await download(progress);
    } catch (error) {
      this.stop(`The checker could not be downloaded: ${messageOf(error)}.`);
      throw error;
    }
    this.become({ kind: "starting" });
    const connection = (this.connection = new Connection(this.archive, (why) => this.died(why)));
    const { rpc } = connection;
    this.listenTo(rpc);
    await rpc.sendRequest("initialize", INITIALIZE);
    const version = (this.sentVersion = this.version);
    const textDocument = { uri: URI, languageId: "cedille", version, text: this.client.text() };
    void rpc.sendNotification("initialized", {});
    void rpc.sendNotification("textDocument/didOpen", { textDocument });
    this.become({ kind: "checking" });
    return connection;
  }

  private listenTo(rpc: MessageConnection): void {
    rpc.onNotification("textDocument/publishDiagnostics", (found: lsp.PublishDiagnosticsParams) => {
      if (found.uri === URI && found.version === this.version)
        this.become({ kind: "checked", diagnostics: found.diagnostics });
    });
    rpc.onNotification("window/showMessage", ({ message }: lsp.ShowMessageParams) =>
      this.client.tell(message),
    );
    rpc.onRequest("workspace/applyEdit", ({ edit }: lsp.ApplyWorkspaceEditParams) => {
      const [change, ...others] = (edit.documentChanges ?? []) as lsp.TextDocumentEdit[];
      const isCurrent = change?.textDocument.version === this.version;
      const applied = isCurrent && change.textDocument.uri === URI && others.length === 0;
      if (applied) this.client.edit(change.edits as lsp.TextEdit[]);
      return { applied };
    });
  }

  private sendText(): void {
    if (!this.isRunning || this.sentVersion === this.version) return;
    this.sentVersion = this.version;
    void this.connection?.rpc.sendNotification("textDocument/didChange", {
      textDocument: { uri: URI, version: this.version },
      contentChanges: [{ text: this.client.text() }],
    });
    this.insist();
  }

  /** The patience grows, so that a slow device does get to the end of a check. */
  private insist(): void {
    this.connection?.insist(this.patience, () => (this.patience *= 2));
  }

  private died(reason: string): void {
    console.warn(`The checker stopped: ${reason}`);
    this.connection?.close();
    this.connection = this.started = undefined;
    if (++this.deaths < DEATHS_FOR_A_TEXT) this.start().catch(() => undefined);
    else this.stop("The checker stopped on this text, which may be too deep for a browser.");
  }

  private stop(reason: string): void {
    this.started = undefined;
    this.become({ kind: "stopped", reason: `${reason} An edit starts it again.` });
  }

  private become(state: State): void {
    this.state = state;
    this.client.changed(state);
  }
}
