import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { build } from "esbuild";
import { copyPackageLicences, writePyodideLicences } from "./licences.mjs";

const require = createRequire(import.meta.url);
const common = { bundle: true, minify: true, metafile: true, outdir: "dist", target: "es2022" };
const forPyodide = { ...common, platform: "node", outdir: "dist/pyodide" };
const PYODIDE_FILES = [
  "pyodide.asm.mjs",
  "pyodide.asm.wasm",
  "pyodide-lock.json",
  "python_stdlib.zip",
];

rmSync("dist", { recursive: true, force: true });
const bundles = await Promise.all([
  build({ ...common, entryPoints: ["src/extension.ts"], platform: "node", external: ["vscode"] }),
  build({ ...common, entryPoints: ["src/webview/panel.ts", "src/webview/panel.css"] }),
  build({
    ...forPyodide,
    entryPoints: ["main", "worker", "snapshot"].map((name) => `src/pyodide/${name}.ts`),
    alias: { ws: "./src/pyodide/noSockets.ts" },
  }),
]);

copyPackageLicences(bundles, "dist/licences");

mkdirSync("dist/images");
for (const name of ["panel.png", "hover.png"])
  copyFileSync(`../docs/images/${name}`, `dist/images/${name}`);
// An extension's page shows only pictures that are on the web, so ours are left to the walkthrough.
writeFileSync("dist/README.md", readFileSync("README.md", "utf8").replace(/^!\[.*\s+/gm, ""));

for (const name of PYODIDE_FILES)
  copyFileSync(require.resolve(`./node_modules/pyodide/${name}`), `dist/pyodide/${name}`);
writePyodideLicences("dist/pyodide/licences");
// It imports the server from bundled/, which scripts/bundle_server.py must have filled.
await require("./dist/pyodide/snapshot.js").saveSnapshot(path.resolve("."));
rmSync("dist/pyodide/snapshot.js");
