/** Builds the playground into the folder that is its argument. scripts/bundle_server.py must have run. */
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { loadPyodide } from "pyodide";
import { copyPackageLicences, writePyodideLicences } from "./licences.mjs";

const SOURCES = "src/playground";
const out = path.resolve(process.argv[2]);
const assets = path.join(out, "assets");

/** Only Pyodide's own Python can make its bytecode. */
async function packChecker() {
  const pyodide = await loadPyodide();
  const mounts = { bundled: "bundled", corpus: "../corpus", pyodide: "node_modules/pyodide" };
  for (const [name, folder] of Object.entries(mounts))
    pyodide.mountNodeFS(`/host/${name}`, path.resolve(folder));
  pyodide.runPython(fs.readFileSync(`${SOURCES}/checker/pack.py`, "utf8"));
  return gzipSync(pyodide.FS.readFile("/checker.zip"), { level: 9 });
}

function copyPythonLicences(target) {
  for (const file of fs.readdirSync("bundled", { recursive: true })) {
    const [, name] = /^([^-]+)-.*\.dist-info\b.*\b(?:licen[cs]e|copying)[^/\\]*$/i.exec(file) ?? [];
    const source = path.join("bundled", file);
    if (name && fs.statSync(source).isFile())
      fs.cpSync(source, path.join(target, `${name}-${path.parse(file).name}.txt`));
  }
}

const checker = await packChecker();
fs.rmSync(out, { recursive: true, force: true });
const common = { bundle: true, minify: true, metafile: true, target: "es2022" };
const bundle = await build({
  ...common,
  entryPoints: {
    main: `${SOURCES}/main.ts`,
    worker: `${SOURCES}/checker/worker.ts`,
    page: `${SOURCES}/page/page.css`,
    panel: "src/webview/panel.css",
  },
  outdir: assets,
  format: "esm",
  external: ["node:*", "ws"],
  loader: { ".ced": "text", ".py": "text", ".wasm": "file" },
  define: { CHECKER_BYTES: String(checker.length) },
});
// Not `.gz`, which some servers would have the browser unpack.
fs.writeFileSync(path.join(assets, "checker.bin"), checker);
fs.copyFileSync("icon.svg", path.join(assets, "icon.svg"));

// The assets' folder is named by their content, so that no cache can mix two builds.
const names = fs.readdirSync(assets);
const page = fs.readFileSync(`${SOURCES}/page/index.html`, "utf8");
const hash = createHash("sha256").update(page);
for (const name of names) hash.update(fs.readFileSync(path.join(assets, name)));
const folder = `assets-${hash.digest("hex").slice(0, 12)}`;
fs.renameSync(assets, path.join(out, folder));
fs.writeFileSync(path.join(out, "index.html"), page.replaceAll('"assets/', `"${folder}/`));
await build({
  ...common,
  entryPoints: [`${SOURCES}/offline.ts`],
  outdir: out,
  define: { BUILD: JSON.stringify({ folder, names }) },
});

fs.copyFileSync("NOTICES.md", path.join(out, "NOTICES.txt"));
copyPackageLicences([bundle], path.join(out, "licences"));
copyPythonLicences(path.join(out, "licences/python"));
writePyodideLicences(path.join(out, "licences/pyodide"));
