/** Run by the build: saves Python's memory with the server imported, so that no user waits for that. */
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { loadPyodide } from "pyodide";
import { EXTENSION, mountDisk } from "./disk";
import { pathsOf } from "./paths";

/**
 * From Node.js 22 on, Python compiles a trampoline for its calls to C, and an image that points to it
 * dies on Node.js 20. When it cannot be compiled, Python uses one in JavaScript, which runs on all.
 */
async function withoutTrampoline<Result>(load: () => Promise<Result>): Promise<Result> {
  const { Module } = WebAssembly;
  WebAssembly.Module = new Proxy(Module, {
    construct(_, [bytes]: [Uint8Array<ArrayBuffer>]) {
      if (Buffer.from(bytes).includes("trampoline_call")) throw new WebAssembly.CompileError();
      return new Module(bytes);
    },
  });
  try {
    return await load();
  } finally {
    WebAssembly.Module = Module;
  }
}

export async function saveSnapshot(extensionFolder: string): Promise<void> {
  const folder = path.join(extensionFolder, "dist", "pyodide");
  const pyodide = await withoutTrampoline(() =>
    // By default `sys.executable` is the build's script, whose path would ship in the image.
    loadPyodide({ indexURL: folder, _makeSnapshot: true, _sysExecutable: "/python" }),
  );
  mountDisk(pyodide, pathsOf(process.platform), extensionFolder);
  pyodide.runPython(`EXTENSION = "${EXTENSION}"`);
  pyodide.runPython(readFileSync(path.join(extensionFolder, "src/pyodide/boot.py"), "utf8"));
  writeFileSync(path.join(folder, "snapshot.bin"), pyodide.makeMemorySnapshot());
}
