import {
  createMessageConnection,
  type DataCallback,
  Emitter,
  type Message,
  type MessageConnection,
} from "vscode-jsonrpc/browser";
import type { Report } from "./worker";

const never = new Emitter<never>().event;

/** One worker, and the JSON-RPC that is spoken with it. */
export class Connection {
  readonly rpc: MessageConnection;
  private readonly worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  private unheard = 0;
  private watchdog: number | undefined;

  constructor(
    archive: Uint8Array,
    private readonly died: (reason: string) => void,
  ) {
    const messages = new Emitter<Message>();
    const end = { onError: never, onClose: never, dispose: () => undefined };
    this.rpc = createMessageConnection(
      { ...end, onPartialMessage: never, listen: (take: DataCallback) => messages.event(take) },
      { ...end, end: end.dispose, write: (message) => this.write(message) },
    );
    this.rpc.listen();
    this.worker.onerror = ({ message }) => died(message);
    this.worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if (data.kind === "message") messages.fire(JSON.parse(data.body) as Message);
      else if (data.kind === "died") died(data.reason);
      else if (--this.unheard === 0) this.relax();
    };
    this.worker.postMessage(archive);
  }

  /** The worker counts as dead unless it takes its messages within this time. */
  insist(seconds: number, impatient: () => void): void {
    this.watchdog ??= window.setTimeout(() => {
      this.relax();
      if (this.unheard === 0) return;
      impatient();
      this.died("it does not answer");
    }, 1000 * seconds);
  }

  close(): void {
    this.relax();
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.rpc.dispose();
  }

  private write(message: Message): Promise<void> {
    this.unheard++;
    this.worker.postMessage(JSON.stringify(message));
    return Promise.resolve();
  }

  private relax(): void {
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
  }
}
