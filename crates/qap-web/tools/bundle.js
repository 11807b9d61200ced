// Joins the page, its worker and the WebAssembly into target/web/qap.html. scripts/build-web.sh calls this.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const folder = "../../target/web";
const read = (path) => readFileSync(path, "utf8");

function bundle(entry, options) {
  const common = { bundle: true, minify: true, write: false, target: "es2023" };
  return buildSync({ entryPoints: [entry], ...common, ...options }).outputFiles[0].text;
}

const worker = bundle("page/engine/worker.ts");
const script = bundle("page/main.tsx", {
  define: { WORKER_SOURCE: JSON.stringify(worker) },
  loader: { ".csv": "binary", ".xlsx": "binary" },
});
const style = bundle("page/style/index.css");

// The browser itself then refuses every request, and any script but this one.
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
const policy = [
  "default-src 'none'",
  `script-src ${hash(script)} 'wasm-unsafe-eval'`,
  `style-src ${hash(style)}`,
  "worker-src blob:",
  "img-src blob: data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const licences = Object.keys(JSON.parse(read("package.json")).dependencies).map((name) => {
  const file = readdirSync(`node_modules/${name}`).find((file) => /^licen[cs]e/i.test(file));
  return `${name}\n\n${read(`node_modules/${name}/${file}`)}`;
});
const engine = gzipSync(readFileSync(`${folder}/engine/qap_bg.wasm`), { level: 9 }).toString("base64");

const page = read("page/index.html")
  .replace("POLICY", policy)
  .replace("<!-- style -->", () => `<style>${style}</style>`)
  .replace("<!-- scripts -->", () =>
    [
      `<script type="text/plain" id="engine">${engine}</script>`,
      `<script>${script}</script>`,
      `<script type="text/plain" id="licences">\n${[read("../../LICENSE-MIT"), ...licences].join("\n")}</script>`,
    ].join("\n"),
  );
writeFileSync(`${folder}/qap.html`, page);
console.log(`Wrote target/web/qap.html, ${(Buffer.byteLength(page) / 1e6).toFixed(2)} MB`);
