import { chmodSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "@playwright/test";
import { findLaunch, type LaunchOptions } from "../../src/server/launch";

const scratch = (...parts: string[]) => test.info().outputPath(...parts);

function script(file: string, body: string): string {
  const full = scratch(file);
  mkdirSync(path.dirname(full), { recursive: true });
  writeFileSync(full, `#!/bin/sh\n${body}\n`);
  chmodSync(full, 0o755);
  return full;
}

/** It leaves a mark when it runs. */
function program(file: string, version: string, checks = "echo 'Checked 1 file: no errors.'") {
  return script(
    file,
    `: >"$0.ran"; if [ $1 = --version ]; then echo '${version}'; else ${checks}; fi`,
  );
}

function launch(options: Partial<LaunchOptions>) {
  const defaults = {
    pythonPath: "",
    serverPath: "",
    extensionFolder: scratch(),
    stubFolder: undefined,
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

for (const checks of ["echo 'Checked 1 file: 4 errors.'; exit 1", "kill -SEGV $$", "true"]) {
  test(`a recent Python is not used when its check does: ${checks}`, async () => {
    const pythonPath = program("bin/python3", "Python 3.11.2", checks);
    expect((await launch({})).description).toMatch(/Pyodide.*python3 fails to check/);
    const sound = program("bin/python3.12", "Python 3.12.1");
    expect((await launch({})).command).toBe(sound);
    await expect(launch({ pythonPath })).rejects.toThrow("python3 fails to check");
  });
}

for (const [state, answer] of [
  ["never installed", "exit 2"],
  ["deleted", 'echo "$PWD/tools"'],
] as const) {
  test(`Apple's python3 is not run when the developer tools were ${state}`, async () => {
    const stub = program("bin/python3", "Python 3.13.0");
    script("bin/xcode-select", answer);
    const stubFolder = scratch("bin");
    expect((await launch({ stubFolder })).description).toMatch(/Pyodide.*developer tools/);
    symlinkSync(stub, scratch("link"));
    for (const pythonPath of [stub, scratch("link")]) {
      await expect(launch({ stubFolder, pythonPath })).rejects.toThrow("developer tools");
      expect(existsSync(`${pythonPath}.ran`)).toBe(false);
    }
    const other = program("brew/python3", "Python 3.13.0");
    const searchPath = [stubFolder, scratch("brew")].join(path.delimiter);
    expect((await launch({ stubFolder, searchPath })).command).toBe(other);
  });
}

test("with the developer tools, Apple's python3 is tried like any other", async () => {
  const stub = program("bin/python3", "Python 3.13.0");
  script("bin/xcode-select", 'echo "$PWD/tools"');
  script("tools/usr/bin/python3", "");
  expect((await launch({ stubFolder: scratch("bin") })).command).toBe(stub);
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
