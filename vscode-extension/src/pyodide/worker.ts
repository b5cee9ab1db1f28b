/** The thread that runs Python. It never returns to its event loop, so it asks for its messages. */
import { readFileSync, writeSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import {
  type MessagePort,
  parentPort,
  receiveMessageOnPort,
  workerData,
} from "node:worker_threads";
import { loadPyodide, type PyodideAPI } from "pyodide";
import { mountDisk } from "./disk";
import { pathsOf } from "./paths";

export interface Mailbox {
  port: MessagePort;
  /** One number: how many messages the port holds. */
  unread: Int32Array;
}

const { port, unread } = workerData as Mailbox;

function arrived(seconds: number): boolean {
  if (seconds > 0) Atomics.wait(unread, 0, 0, 1000 * seconds);
  return Atomics.load(unread, 0) > 0;
}

function take(): string {
  Atomics.sub(unread, 0, 1);
  return receiveMessageOnPort(port)?.message as string;
}

const send = (text: string) => parentPort?.postMessage(text);
const log = (line: string) => void writeSync(2, `${line}\n`);

type CreateModule = (settings: unknown) => Promise<{ growMemory: (bytes: number) => void }>;

async function restore(): Promise<PyodideAPI> {
  const snapshot = readFileSync(path.join(__dirname, "snapshot.bin"));
  const runtime = pathToFileURL(path.join(__dirname, "pyodide.asm.mjs")).href;
  const { default: create } = (await import(runtime)) as { default: CreateModule };
  // Pyodide does not itself make room for a snapshot that is larger than its first memory.
  const createWithRoom: CreateModule = async (settings) => {
    const module = await create(settings);
    module.growMemory(snapshot.length);
    return module;
  };
  return loadPyodide({
    indexURL: __dirname,
    createPyodideModule: createWithRoom as never,
    _loadSnapshot: snapshot,
    stdout: log,
    stderr: log,
  });
}

async function serve(): Promise<never> {
  const pyodide = await restore();
  const paths = pathsOf(process.platform);
  const extension = path.join(__dirname, "..", "..");
  mountDisk(pyodide, paths, extension);
  const start = pyodide.runPython("serve") as (...parameters: unknown[]) => number;
  process.exit(start(arrived, take, send, homedir(), extension, paths.fromHost));
}

void serve();
