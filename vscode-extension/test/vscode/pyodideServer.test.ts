/** The built server on Pyodide, spoken to directly, which is quicker than through VS Code. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import { createMessageConnection, type MessageConnection } from "vscode-jsonrpc/node";
import type { PublishDiagnosticsParams } from "vscode-languageclient";
import { writeFiles } from "./harness/workbench";

const EXTENSION = path.resolve(__dirname, "../..");
const ID = "id ◂ ∀ X: ★. X ➔ X = Λ X. λ x. x .";

interface Session {
  connection: MessageConnection;
  folder: string;
  uri: string;
  /** Replaces the text of the open file, and waits for diagnostics with these codes. */
  check: (text: string, codes: string[]) => Promise<void>;
}

const test = base.extend<{ extension: string; session: Session }>({
  extension: EXTENSION,
  session: async ({ extension }, use, info) => {
    const folder = info.outputPath("my proofs λ");
    const uri = pathToFileURL(path.join(folder, "main.ced")).href;
    writeFiles(folder, { "main.ced": "module main." });
    const program = path.join(extension, "dist/pyodide/main.js");
    const child = spawn(process.execPath, [program], { stdio: ["pipe", "pipe", "inherit"] });
    const exited = once(child, "exit");
    const connection = createMessageConnection(child.stdout, child.stdin);
    let version = 0;
    let published: PublishDiagnosticsParams | undefined;
    connection.onNotification(
      "textDocument/publishDiagnostics",
      (params: PublishDiagnosticsParams) => {
        if (params.uri === uri) published = params;
      },
    );
    connection.listen();
    await connection.sendRequest("initialize", {
      rootUri: pathToFileURL(folder).href,
      capabilities: { workspace: { applyEdit: true } },
      initializationOptions: { maxSteps: 1e15, proverEffort: 1e12 },
    });
    await connection.sendNotification("initialized", {});
    await connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "cedille", version, text: "" },
    });
    async function check(text: string, codes: string[]) {
      await connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: ++version },
        contentChanges: [{ text: `module main.\n${text}` }],
      });
      await expect
        .poll(() => published?.version === version && published.diagnostics.map(({ code }) => code))
        .toEqual(codes);
    }
    await use({ connection, folder, uri, check });
    child.stdin.end();
    await exited;
  },
});

test("an edit interrupts a loop", async ({ session: { check } }) => {
  await check("loop ◂ {(λ x. x x) (λ x. x x) ≃ λ x. x} = β .", ["checking"]);
  await check("loop ◂ {λ y. y ≃ λ x. x} = β .", []);
});

test("a search gives way to a request, and ends at an edit", async ({ session }) => {
  const { connection, uri, check } = session;
  const text = `data N: ★ = z: N | s: N ➔ N.
add ◂ N ➔ N ➔ N = λ m. λ n. μ ih. m { z ➔ n | s k ➔ s (ih k) }.
hard ◂ Π a: N. Π b: N. Π f: N ➔ N. (Π x: N. {f (f x) ≃ add x x}) ➔ {add (f a) b ≃ f (add b a)} = ●.`;
  await check(text, ["hole"]);
  const told: string[] = [];
  connection.onNotification("window/showMessage", ({ message }: { message: string }) => {
    told.push(message);
  });
  const begun = new Promise((resolve) => connection.onUnhandledProgress(resolve));
  const place = { textDocument: { uri }, position: { line: 3, character: 0 } };
  const params = { command: "cedille.prove", arguments: [place], workDoneToken: "search" };
  const search = connection.sendRequest("workspace/executeCommand", params);
  await begun;
  expect(await connection.sendRequest("cedille/panel", place)).toHaveProperty(
    "search.finding",
    null,
  );
  await check(ID, []);
  await search;
  expect(told).toEqual([expect.stringContaining("the file was edited")]);
});

test("deep terms check, and deeper ones are a limit", async ({ session: { check } }) => {
  const nested = (depth: number) => `${ID} a = ${"id (".repeat(depth)}id${")".repeat(depth)} .`;
  await check(nested(2000), []);
  await check(nested(20_000), ["limit"]);
  await check(ID, []);
});

test("it follows the disk, where a file may turn into a link", async ({ session }) => {
  const { connection, folder, uri, check } = session;
  const library = path.join(folder, "lib.ced");
  await check("import lib. a = id .", ["import"]);
  writeFiles(folder, { "lib.ced": `module lib. ${ID}`, "../other.ced": "module lib." });
  await check("import lib. a = id .", []);
  const position = { line: 1, character: 16 };
  const found = await connection.sendRequest("textDocument/definition", {
    textDocument: { uri },
    position,
  });
  expect(JSON.stringify(found)).toContain(pathToFileURL(library).href);
  rmSync(library);
  symlinkSync(path.join(folder, "../other.ced"), library);
  await check("import lib. a = id .", ["scope", "unused-import"]);
});

test("the image does not say where it was built", () => {
  const image = readFileSync(path.join(EXTENSION, "dist/pyodide/snapshot.bin"));
  expect(image.includes(EXTENSION)).toBe(false);
});

// The other way round is what pyodide.test.ts does.
const builtOnNewerNode = test.extend({
  extension: async ({}, use, info) => {
    const copy = info.outputPath("extension");
    for (const name of ["build.mjs", "bundled"])
      cpSync(path.join(EXTENSION, name), path.join(copy, name), { recursive: true });
    for (const name of ["README.md", "licences.mjs", "src", "node_modules", "../docs"])
      symlinkSync(path.join(EXTENSION, name), path.join(copy, name));
    const node = `../node_modules/node-linux-${process.arch}/bin/node`;
    execFileSync(path.join(process.env.CODE_SERVER ?? "", node), ["build.mjs"], { cwd: copy });
    await use(copy);
  },
});

builtOnNewerNode("an image built by code-server's Node.js runs on ours", async ({ session }) => {
  await session.check(`${ID} a = b .`, ["scope"]);
});
