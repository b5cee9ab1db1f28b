/** Real VS Code, served on the loopback address, with the built VSIX installed. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import path from "node:path";

const VSIX = path.resolve(__dirname, "../../../../cedille-ls.vsix");

export interface CodeServer {
  url: string;
  stop: () => Promise<void>;
}

/** A folder of links to every other program on PATH. */
function programsButPython(scratch: string): string {
  const links = path.join(scratch, "bin");
  mkdirSync(links);
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter(existsSync).reverse();
  const programs = new Map(
    folders.flatMap((folder) => readdirSync(folder).map((name) => [name, folder] as const)),
  );
  for (const [name, folder] of programs)
    if (!name.startsWith("py")) symlinkSync(path.resolve(folder, name), path.join(links, name));
  return links;
}

export async function startCodeServer(
  scratch: string,
  trustEverything: boolean,
  hasPython: boolean,
): Promise<CodeServer> {
  const command = process.env.CODE_SERVER;
  if (!command) throw new Error("CODE_SERVER is not set. Run these tests with `make test-vscode`.");
  const folders = [
    `--config=${scratch}/config.yaml`,
    `--user-data-dir=${scratch}/data`,
    `--extensions-dir=${scratch}/extensions`,
  ];
  const env = {
    ...process.env,
    // With VSCODE_CLI it keeps the PATH that it is given, and does not ask a login shell.
    ...(hasPython ? {} : { PATH: programsButPython(scratch), VSCODE_CLI: "1" }),
    EXTENSIONS_GALLERY: "{}",
    XDG_DATA_HOME: scratch,
    // Set in VS Code's terminal, where it would send the commands to that window.
    VSCODE_IPC_HOOK_CLI: undefined,
  };
  execFileSync(command, [...folders, "--install-extension", VSIX], { env, stdio: "pipe" });

  const flags = [
    "--bind-addr=127.0.0.1:0",
    "--auth=none",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-proxy",
  ];
  if (trustEverything) flags.push("--disable-workspace-trust");
  // In a process group of its own, so that its children end with it.
  const child = spawn(command, [...folders, ...flags], { env, detached: true });
  const exited = once(child, "exit");
  const kill = () =>
    child.pid !== undefined && child.exitCode === null && process.kill(-child.pid, "SIGKILL");
  process.once("exit", kill);

  const url = await new Promise<string>((resolve, reject) => {
    let output = "";
    const read = (chunk: Buffer) => {
      output += chunk.toString();
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+\/)/.exec(output)?.[1];
      if (address) resolve(address);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    child.once("exit", () => reject(new Error(`code-server did not start:\n${output}`)));
  });
  return {
    url,
    async stop() {
      process.off("exit", kill);
      kill();
      await exited;
    },
  };
}
