// Packs the module in out/, the scripts and the styles into dist/index.html.

import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { crateNotices } from "./notices.js";
import { TARGET } from "./wasm.js";

const MAX_GZIPPED_BYTES = 1_500_000;
const EXAMPLE_EXTENSIONS = [".dbk", ".pcs", ".dtr", ".blocky", ".l21", ".obj", ".in"];

const playground = resolve(import.meta.dirname, "..");

/**
 * @param {string} entry
 * @param {Record<string, string>} define
 * @returns {string}
 */
function bundle(entry, define = {}) {
  const { outputFiles } = buildSync({
    absWorkingDir: playground,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: ["chrome111", "firefox121", "safari16.4"],
    loader: Object.fromEntries(EXAMPLE_EXTENSIONS.map((extension) => [extension, "text"])),
    define,
  });
  return outputFiles.map((file) => file.text).join("");
}

/**
 * The packages in the page ask for their licences to go with them.
 * @returns {string}
 */
function licences() {
  const listed = execSync("npm ls --omit=dev --all --parseable", { cwd: playground });
  const folders = listed.toString().trim().split(/\r?\n/).slice(1);
  const texts = folders.flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => readFileSync(join(folder, name), "utf8")),
  );
  return [...new Set(texts)].join("\n");
}

/**
 * Keeps a text from closing the HTML comment that holds it.
 * @param {string} text
 * @returns {string}
 */
function asComment(text) {
  return text.replace(/(--!?)>/g, "$1 >");
}

/** @returns {void} */
export function buildPage() {
  const worker = JSON.stringify(bundle("src/engine/worker.ts"));
  const script = bundle("src/main.tsx", { WORKER_SCRIPT: worker });
  const module = readFileSync(join(playground, "out/doblock_bg.wasm"));
  /** @type {Record<string, string>} */
  const parts = {
    style: bundle("src/style/main.css"),
    module: gzipSync(module, { level: 9 }).toString("base64"),
    script,
    licences: asComment(licences()),
    crates: asComment(crateNotices(TARGET)),
    hash: createHash("sha256").update(script).digest("base64"),
  };
  const page = readFileSync(join(playground, "src/template.html"), "utf8").replace(
    /\{\{(\w+)\}\}/g,
    (hole, /** @type {string} */ name) => parts[name] ?? hole,
  );

  const size = gzipSync(page).length;
  console.log(`dist/index.html: ${String(size)} bytes gzipped`);
  if (size > MAX_GZIPPED_BYTES) throw new Error(`The limit is ${String(MAX_GZIPPED_BYTES)}.`);
  mkdirSync(join(playground, "dist"), { recursive: true });
  writeFileSync(join(playground, "dist/index.html"), page);
}
