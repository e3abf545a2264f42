// The run command, against a stand-in for the editor's API.

import assert from "node:assert/strict";
import test from "node:test";
import { runInNewContext } from "node:vm";
import { createRequire } from "node:module";

import { buildSync } from "esbuild";

const options = { entryPoints: ["src/run.ts"], platform: "node", external: ["vscode"] };
const code = buildSync({ ...options, bundle: true, write: false }).outputFiles[0].text;

/** Runs the command on a document, and gives what the editor was asked to do, in order. */
async function run(fsPath, overrides = {}) {
  const events = [];
  const save = async () => events.push("save") > 0;
  const document = { uri: { fsPath }, languageId: "doblock", isDirty: true, save, ...overrides };
  const vscode = {
    env: { language: "pt-br" },
    l10n: { t: (message) => message },
    window: { activeTextEditor: { document }, showErrorMessage: () => events.push("error") },
    workspace: {
      getConfiguration: () => ({ get: (_, fallback) => fallback }),
      getWorkspaceFolder: () => undefined,
    },
    tasks: { executeTask: (task) => events.push(task.commandLine) },
    TaskScope: {},
    ProcessExecution: function (command, args) {
      return [command, ...args];
    },
    Task: function (...parts) {
      return { commandLine: parts.at(-1) };
    },
  };
  const module = {};
  const require = (name) => (name === "vscode" ? vscode : createRequire(import.meta.url)(name));
  runInNewContext(code, { module, require });
  await module.exports.runActiveFile(["vm"]);
  return events;
}

test("the file is saved, and its path is one untouched argument", async () => {
  const path = `/my course/it's "$HOME" & \`more\`.txt`;
  const commandLine = ["doblock", "vm", "--lang", "doblock", "--locale", "pt", "--", path];
  assert.deepEqual(await run(path), ["save", commandLine]);
});

test("nothing runs unless the file on disk is the one on screen", async () => {
  assert.deepEqual(await run("Untitled-1", { isUntitled: true }), ["error"]);
  assert.deepEqual(await run("/a.dbk", { save: async () => false }), []);
  assert.deepEqual(await run("/${env:HOME}.dbk"), ["error"]);
});
