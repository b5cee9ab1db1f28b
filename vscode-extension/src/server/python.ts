/** Finds out whether a Python can run the bundled server. */
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { realpath } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";

export const OLDEST_MINOR_VERSION = 11;
// The first run also compiles the checker.
const PROBE_TIMEOUT_MS = 30_000;

export interface Host {
  extensionFolder: string;
  /** Where macOS has programs that stand in for its developer tools. Absent on other systems. */
  stubFolder: string | undefined;
}

/** What makes a Python run the bundled `cedille-ls`. */
export function bundledCommand(extensionFolder: string, ...args: string[]): string[] {
  // With -I and -S it imports nothing from the working folder, PYTHONPATH or site-packages.
  return ["-I", "-S", path.join(extensionFolder, "launch_server.py"), ...args];
}

export async function whyUnusable(python: string, host: Host): Promise<string | undefined> {
  const folder = host.extensionFolder;
  if (await opensInstaller(python, host)) return "needs Apple's developer tools";

  // Python 2 has no -I, but answers --version, on standard error.
  const answer = await outputOf(python, ["--version"], folder);
  const [version, major, minor] = /^Python (\d+)\.(\d+)/m.exec(answer) ?? [];
  if (version === undefined) return "does not run as Python";
  if (major !== "3" || Number(minor) < OLDEST_MINOR_VERSION) return `is ${version}`;

  const check = bundledCommand(folder, "check", "sample/sample.ced");
  const verdict = await outputOf(python, check, folder);
  return verdict.includes("no errors") ? undefined : "fails to check a small Cedille file";
}

/** Without the developer tools, running Apple's `python3` opens a dialog that offers them. */
async function opensInstaller(python: string, host: Host): Promise<boolean> {
  if (host.stubFolder === undefined) return false;
  if (path.dirname(await realpath(python).catch(() => python)) !== host.stubFolder) return false;
  const select = path.join(host.stubFolder, "xcode-select");
  const tools = (await outputOf(select, ["--print-path"], host.extensionFolder)).trim();
  // It may still name tools that have been deleted.
  return tools === "" || !existsSync(path.join(tools, "usr", "bin", "python3"));
}

/** Empty unless the program succeeds. */
async function outputOf(program: string, args: string[], cwd: string): Promise<string> {
  try {
    const options = { cwd, timeout: PROBE_TIMEOUT_MS, windowsHide: true };
    const { stdout, stderr } = await promisify(execFile)(program, args, options);
    return stdout + stderr;
  } catch {
    return "";
  }
}
