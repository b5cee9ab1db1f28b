/** Run by the build: saves Python's memory with the server imported, so that no user waits for that. */
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { loadPyodide } from "pyodide";
import { EXTENSION, mountDisk } from "./disk";
import { pathsOf } from "./paths";

export async function saveSnapshot(extensionFolder: string): Promise<void> {
  const folder = path.join(extensionFolder, "dist", "pyodide");
  const pyodide = await loadPyodide({ indexURL: folder, _makeSnapshot: true });
  mountDisk(pyodide, pathsOf(process.platform), extensionFolder);
  pyodide.runPython(`EXTENSION = "${EXTENSION}"`);
  pyodide.runPython(readFileSync(path.join(extensionFolder, "src/pyodide/boot.py"), "utf8"));
  writeFileSync(path.join(folder, "snapshot.bin"), pyodide.makeMemorySnapshot());
}
