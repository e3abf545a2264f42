// Loads one of the extension's modules outside the editor.

import { createRequire } from "node:module";
import process from "node:process";
import { runInNewContext } from "node:vm";

import { buildSync } from "esbuild";

/** `vscode` stands in for the editor's API. */
export function load(file, vscode) {
  const options = { entryPoints: [file], platform: "node", external: ["vscode"] };
  const code = buildSync({ ...options, bundle: true, write: false }).outputFiles[0].text;
  const module = {};
  const require = (name) => (name === "vscode" ? vscode : createRequire(import.meta.url)(name));
  runInNewContext(code, { module, require, process });
  return module.exports;
}
