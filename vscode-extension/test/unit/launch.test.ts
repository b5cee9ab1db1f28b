import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "@playwright/test";
import { findLaunch, type LaunchOptions } from "../../src/server/launch";

const scratch = (...parts: string[]) => test.info().outputPath(...parts);

function program(file: string, prints: string): string {
  const full = scratch(file);
  mkdirSync(path.dirname(full), { recursive: true });
  writeFileSync(full, `#!/bin/sh\necho '${prints}'\n`);
  chmodSync(full, 0o755);
  return full;
}

function launch(options: Partial<LaunchOptions>) {
  const defaults = {
    pythonPath: "",
    serverPath: "",
    extensionFolder: scratch(),
    trustedFolder: undefined,
    searchPath: scratch("bin"),
    usesNetworkShare: false,
  };
  return findLaunch({ ...defaults, ...options });
}

test("the bundled server runs in an isolated Python, away from the workspace", async () => {
  const command = program("bin/python3", "Python 3.11.0");
  expect(await launch({ trustedFolder: scratch("workspace") })).toEqual({
    command,
    args: ["-I", "-S", scratch("launch_server.py"), "serve"],
    cwd: scratch(),
    description: "the server on native Python",
  });
});

test("old and broken interpreters are passed over", async () => {
  program("bin/python3", "Python 3.9.18");
  program("bin/python", "command not found");
  const recent = program("bin/python3.12", "Python 3.12.1");
  expect((await launch({})).command).toBe(recent);
});

test("with only an old Python it runs Pyodide, and says why", async () => {
  program("bin/python3", "Python 3.9.18");
  const { command, args, description } = await launch({});
  expect([command, ...args]).toEqual([process.execPath, scratch("dist/pyodide/main.js")]);
  expect(description).toMatch(/Pyodide.*python3 is Python 3\.9/);
});

test("a network share needs a Python, and the error says what to do", async () => {
  await expect(launch({ usesNetworkShare: true })).rejects.toThrow(
    /none on PATH\. Install Python 3\.11 .* cedille\.pythonPath/,
  );
});

test("a configured Python that is too old is refused, not replaced", async () => {
  program("bin/python3", "Python 3.13.0");
  await expect(launch({ pythonPath: program("old/python", "Python 3.10.13") })).rejects.toThrow(
    "old/python is Python 3.10.",
  );
});

test("a configured server needs no Python", async () => {
  const command = program("bin/cedille-ls", "");
  expect(await launch({ serverPath: "cedille-ls" })).toMatchObject({ command, args: ["serve"] });
});

test("a missing program is blamed on its setting", async () => {
  await expect(launch({ serverPath: scratch("absent") })).rejects.toMatchObject({
    setting: "cedille.serverPath",
  });
});

for (const pythonPath of [".venv/bin/python", "${workspaceFolder}/.venv/bin/python"]) {
  test(`${pythonPath} needs a trusted workspace`, async () => {
    const command = program("workspace/.venv/bin/python", "Python 3.11.7");
    expect((await launch({ pythonPath, trustedFolder: scratch("workspace") })).command).toBe(
      command,
    );
    await expect(launch({ pythonPath })).rejects.toThrow("needs a trusted workspace");
  });
}

test("relative folders on PATH are not searched", async () => {
  program("bin/python3", "Python 3.11.7");
  const { description } = await launch({ searchPath: path.relative(".", scratch("bin")) });
  expect(description).toContain("none on PATH");
});
