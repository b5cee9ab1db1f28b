/** A program that runs the bundled server on Pyodide, over standard input and output. */
import path from "node:path";
import { MessageChannel, Worker } from "node:worker_threads";
import { StreamMessageReader } from "vscode-jsonrpc/node";
import type { Mailbox } from "./worker";

// Python stops a recursion when its own stack is full, so the engine's must last longer than that.
const STACK_MEGABYTES = 250;

const { port1: outbox, port2: port } = new MessageChannel();
const mailbox: Mailbox = { port, unread: new Int32Array(new SharedArrayBuffer(4)) };
const worker = new Worker(path.join(__dirname, "worker.js"), {
  workerData: mailbox,
  transferList: [port],
  resourceLimits: { stackSizeMb: STACK_MEGABYTES },
});
worker.on("message", (text: string) => process.stdout.write(text));
worker.on("error", (error) => console.error(error));
worker.on("exit", (status) => process.stdout.write("", () => process.exit(status)));

// The server parses each body itself.
const contentTypeDecoder = {
  name: "text",
  decode: (body: Uint8Array) => Promise.resolve({ jsonrpc: new TextDecoder().decode(body) }),
};
new StreamMessageReader(process.stdin, { contentTypeDecoder }).listen(({ jsonrpc: body }) => {
  outbox.postMessage(body);
  Atomics.add(mailbox.unread, 0, 1);
  Atomics.notify(mailbox.unread, 0);
});
process.stdin.on("close", () => process.exit(1));
