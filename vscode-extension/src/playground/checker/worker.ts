/** The worker that runs the server. Its first message is the archive, and each other is for the server. */
import { unzipSync } from "fflate";
import { loadPyodide, type PyodideAPI } from "pyodide";
import boot from "./boot.py";

export type Report =
  /** The server has taken one message. */
  { kind: "heard" } | { kind: "message"; body: string } | { kind: "died"; reason: string };

/** What is used of Pyodide's insides. */
interface Insides {
  FS: { mkdirTree(folder: string): void; writeFile(file: string, content: Uint8Array): void };
  _api: { on_fatal: (error: unknown) => void };
  _module: {
    stackSave(): number;
    _PyThreadState_Get(): number;
    _PyUnstable_ThreadState_SetStackProtection(state: number, end: number, size: number): number;
  };
}

interface Work {
  (): number;
  callPromising(): Promise<number>;
}

// Python must stop a recursion before the browser's stack is full, which is fatal.
const STACK_BYTES = 50_000;

const report = (news: Report) => postMessage(news);
const die = (reason: unknown) => report({ kind: "died", reason: String(reason) });
const inbox: string[] = [];
let wake: (() => void) | undefined;

async function load(archive: Uint8Array): Promise<PyodideAPI> {
  const files = unzipSync(archive) as Record<string, Uint8Array<ArrayBuffer>>;
  const blob = (name: string, type: string) => new Blob([files[name] ?? ""], { type });
  // Pyodide fetches its own files, and can be given them in no other way.
  self.fetch = (url) => {
    const name = (url as URL | string).toString().replace(/.*\//, "");
    return Promise.resolve(new Response(blob(name, "application/wasm")));
  };
  const runtime = URL.createObjectURL(blob("pyodide.asm.mjs", "text/javascript"));
  const { default: createPyodideModule } = (await import(runtime)) as { default: never };
  const pyodide = await loadPyodide({ indexURL: ".", createPyodideModule });
  const { FS } = pyodide as unknown as Insides;
  for (const [name, content] of Object.entries(files)) {
    if (!name.startsWith("/")) continue;
    FS.mkdirTree(name.slice(0, name.lastIndexOf("/")));
    FS.writeFile(name, content);
  }
  return pyodide;
}

function hostFor({ _module: python }: Insides) {
  return {
    hasMessage: () => inbox.length > 0,
    take() {
      report({ kind: "heard" });
      return inbox.shift();
    },
    send: (text: string) => report({ kind: "message", body: text.slice(text.indexOf("{")) }),
    /** Lets messages in. A timer would be slowed down to 4 ms. */
    breathe: () =>
      new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => {
          port1.close();
          resolve(null);
        };
        port2.postMessage(null);
      }),
    limitStack() {
      const [state, end] = [python._PyThreadState_Get(), python.stackSave() - STACK_BYTES];
      python._PyUnstable_ThreadState_SetStackProtection(state, end, STACK_BYTES);
    },
  };
}

async function serve(archive: Uint8Array): Promise<never> {
  const pyodide = await load(archive);
  const insides = pyodide as unknown as Insides;
  insides._api.on_fatal = die;
  pyodide.runPython(boot);
  const start = pyodide.runPython("lambda host: BrowserServer(host).work") as (it: object) => Work;
  const work = start(hostFor(insides));
  for (;;) {
    // Only a browser that can suspend WebAssembly lets a message interrupt a check.
    const seconds = "Suspending" in WebAssembly ? await work.callPromising() : work();
    if (inbox.length > 0) continue;
    await new Promise<void>((resolve) => {
      wake = resolve;
      setTimeout(resolve, 1000 * seconds);
    });
  }
}

onmessage = ({ data }: MessageEvent<Uint8Array | string>) => {
  if (typeof data === "string") inbox.push(data);
  else serve(data).catch(die);
  wake?.();
};
onunhandledrejection = (event) => {
  event.preventDefault();
  die(event.reason);
};
