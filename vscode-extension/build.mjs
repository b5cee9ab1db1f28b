import { build } from "esbuild";

const common = { bundle: true, minify: true, outdir: "dist", target: "es2022" };

await Promise.all([
  build({ ...common, entryPoints: ["src/extension.ts"], platform: "node", external: ["vscode"] }),
  build({ ...common, entryPoints: ["src/webview/panel.ts", "src/webview/panel.css"] }),
]);
