// The run command, against a mock of the editor's API.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import process from "node:process";
import test from "node:test";

import { load } from "./load.mjs";

/** Runs the command on a document, and gives what the editor was asked to do, in order. */
async function run(fsPath, { action = "run", program = process.execPath, ...overrides } = {}) {
  const events = [];
  const save = async () => events.push("save") > 0;
  const document = { uri: { fsPath }, languageId: "doblock", isDirty: true, save, ...overrides };
  const vscode = {
    env: { language: "pt-br" },
    l10n: { t: (message) => message },
    window: { activeTextEditor: { document }, showErrorMessage: () => void events.push("error") },
    workspace: {
      getConfiguration: () => ({ get: (key, fallback) => (key === "path" ? program : fallback) }),
      getWorkspaceFolder: () => undefined,
    },
    tasks: { executeTask: ({ identity, commandLine }) => events.push({ identity, commandLine }) },
    TaskScope: {},
    ProcessExecution: function (command, args) {
      return [command, ...args];
    },
    Task: function (...parts) {
      return { identity: { ...parts[0] }, commandLine: parts.at(-1) };
    },
  };
  await load("src/run.ts", vscode).runActiveFile(action, "/no/extension");
  return events;
}

test("the file is saved, and its path is one untouched argument", async () => {
  const path = `/my course/it's "$HOME" & \`more\`.txt`;
  const commandLine = [process.execPath, "vm", "--lang", "doblock", "--locale", "pt", "--", path];
  const identity = { type: "doblock", action: "run", file: path };
  assert.deepEqual(await run(path), ["save", { identity, commandLine }]);
});

test("each file and each action is a task of its own", async () => {
  const { required, properties } = JSON.parse(readFileSync("package.json")).contributes.taskDefinitions[0];
  const identities = new Set();
  for (const [file, action] of [["/a/x.dbk", "run"], ["/b/x.dbk", "run"], ["/a/x.dbk", "trace"]]) {
    const { identity } = (await run(file, { action })).at(-1);
    // The editor looks only at the declared properties.
    identities.add(Object.keys(properties).map((key) => identity[key]).join());
    assert.ok(required.every((key) => key in identity));
  }
  assert.equal(identities.size, 3);
});

test("without a program, nothing is saved or started", async () => {
  assert.deepEqual(await run("/a.dbk", { program: "/no/such/doblock" }), ["error"]);
});

test("nothing runs unless the file on disk is the one on screen", async () => {
  assert.deepEqual(await run("Untitled-1", { isUntitled: true }), ["error"]);
  assert.deepEqual(await run("/a.dbk", { save: async () => false }), []);
  assert.deepEqual(await run("/${env:HOME}.dbk"), ["error"]);
});
