/** Decides which program to run as the server. */
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { bundledCommand, type Host, OLDEST_MINOR_VERSION, whyUnusable } from "./python";

export interface Launch {
  command: string;
  args: string[];
  cwd: string;
  /** Added to the environment. */
  env?: Record<string, string>;
  /** What runs, for the log. */
  description: string;
}

export interface LaunchOptions extends Host {
  pythonPath: string;
  serverPath: string;
  /** What relative settings start from. Absent when the workspace is not trusted. */
  trustedFolder: string | undefined;
  searchPath: string;
  /** Whether a workspace folder is like `\\server\share`, which Pyodide cannot name. */
  usesNetworkShare: boolean;
}

/** Its message says what the user can do, and `setting` where. */
export class LaunchError extends Error {
  constructor(
    message: string,
    readonly setting: "cedille.pythonPath" | "cedille.serverPath",
  ) {
    super(message);
  }
}

const PYTHON_NAMES = [
  "python3",
  "python",
  "py",
  "python3.15",
  "python3.14",
  "python3.13",
  "python3.12",
  "python3.11",
];
const ADVICE = `Install Python 3.${OLDEST_MINOR_VERSION} or newer and restart the server, or name one in the setting cedille.pythonPath.`;

export async function findLaunch(options: LaunchOptions): Promise<Launch> {
  // Never the workspace: a version manager would run the interpreter that a file there names.
  const cwd = options.extensionFolder;
  if (options.serverPath) {
    const command = configuredProgram("serverPath", options);
    return { command, args: ["serve"], cwd, description: "the server of cedille.serverPath" };
  }
  const candidates = options.pythonPath
    ? [configuredProgram("pythonPath", options)]
    : PYTHON_NAMES.flatMap((name) => programsNamed(name, options.searchPath));
  const refusals: string[] = [];
  for (const candidate of new Set(candidates)) {
    const refusal = await whyUnusable(candidate, options);
    if (refusal === undefined) {
      const args = bundledCommand(cwd, "serve");
      return { command: candidate, args, cwd, description: "the server on native Python" };
    }
    refusals.push(`${candidate} ${refusal}`);
  }
  const reason = refusals[0] ?? "there is none on PATH";
  if (options.pythonPath || options.usesNetworkShare) {
    const need = options.pythonPath ? "" : ", and needs one for a folder on a network share";
    throw new LaunchError(
      `Cedille found no usable Python${need}: ${reason}. ${ADVICE}`,
      "cedille.pythonPath",
    );
  }
  return {
    // VS Code's own program, which the variable turns into Node.js.
    command: process.execPath,
    args: [path.join(cwd, "dist", "pyodide", "main.js")],
    cwd,
    env: { ELECTRON_RUN_AS_NODE: "1" },
    description: `the server on Pyodide, for want of a usable Python (${reason})`,
  };
}

function configuredProgram(key: "pythonPath" | "serverPath", options: LaunchOptions): string {
  const setting = `cedille.${key}` as const;
  const refuse = (reason: string) =>
    new LaunchError(`The setting ${setting} names ${options[key]}, ${reason}.`, setting);

  let file = options[key].replace(/^~(?=[/\\])/, homedir).replace(/^\$\{workspaceFolder\}/, ".");
  if (path.basename(file) === file) {
    const [found] = programsNamed(file, options.searchPath);
    if (found === undefined) throw refuse("which is not on PATH");
    return found;
  }
  if (!path.isAbsolute(file)) {
    if (options.trustedFolder === undefined)
      throw refuse("a relative path, which needs a trusted workspace folder");
    file = path.resolve(options.trustedFolder, file);
  }
  const program = asProgram(file);
  if (program === undefined) throw refuse("which is not a program");
  return program;
}

/** Skips relative entries of PATH, which could lead into the workspace. */
function programsNamed(name: string, searchPath: string): string[] {
  return searchPath
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .flatMap((folder) => asProgram(path.join(folder, name)) ?? []);
}

function asProgram(file: string): string | undefined {
  const spellings = process.platform === "win32" ? [`${file}.exe`, file] : [file];
  return spellings.find((spelling) => {
    try {
      accessSync(spelling, constants.X_OK);
      // The aliases of Python from the Microsoft Store run, but stat refuses them.
      return process.platform === "win32" || statSync(spelling).isFile();
    } catch {
      return false;
    }
  });
}
