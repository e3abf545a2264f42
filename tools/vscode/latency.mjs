// Measures how long the language server takes to answer on a 5,000-line file.
// Usage: node latency.mjs PATH-TO-DOBLOCK

import { spawn } from "node:child_process";
import { table } from "node:console";
import { performance } from "node:perf_hooks";
import { argv } from "node:process";

import { createMessageConnection } from "vscode-jsonrpc/node.js";

const BLOCKS = 500;
const ROUNDS = 200;
const uri = "file:///large.dbk";

const names = Array.from({ length: BLOCKS }, (_, index) => `Step${index}`);
const definition = (name) => `block ${name} with int sum, int cells[N]
  int i
  do sum = sum + cells[i] * (i + 1) varying i from 0 to N - 1
  while ((sum > 1000) && (i > 0))  // ação
    cells[i] = cells[i - 1] / 2
    sum = sum - cells[i]
  endwhile
endblock`;
const text = [
  "const int N = 10",
  ...names.map((name) => `block ${name} with &int, int[]`),
  "block main\n  int total, table[N]",
  ...names.map((name) => `  do ${name} with total, table`),
  "endblock",
  ...names.map(definition),
].join("\n");

const server = spawn(argv[2], ["lsp"], { stdio: ["pipe", "pipe", "inherit"] });
const connection = createMessageConnection(server.stdout, server.stdin);
connection.listen();

/** Sends a notification, and waits for the diagnostics that follow it. */
function edit(method, params) {
  const published = new Promise((resolve) => {
    connection.onNotification("textDocument/publishDiagnostics", resolve);
  });
  void connection.sendNotification(`textDocument/${method}`, params);
  return published;
}

/** Types a letter into a name, which is an error, or takes it out again. */
function keystroke(round) {
  const start = { line: BLOCKS + 3, character: 5 };
  const range = { start, end: { ...start, character: 5 + (round % 2) } };
  const contentChanges = [{ range, text: round % 2 ? "" : "x" }];
  return edit("didChange", { textDocument: { uri, version: round + 1 }, contentChanges });
}

function ask(method) {
  return () =>
    connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri },
      position: { line: 0, character: 10 },
      newName: "SIZE",
      options: { tabSize: 2, insertSpaces: true },
    });
}

async function measure(work) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    await work(round);
    times.push(performance.now() - start);
  }
  times.sort((one, other) => one - other);
  const at = (share) => Number(times[Math.floor(share * ROUNDS)].toFixed(1));
  return { "median ms": at(0.5), "95th percentile ms": at(0.95) };
}

await connection.sendRequest("initialize", { capabilities: {} });
await edit("didOpen", { textDocument: { uri, languageId: "doblock", version: 0, text } });
const results = { change: await measure(keystroke) };
for (const method of ["hover", "completion", "rename", "formatting"]) {
  results[method] = await measure(ask(method));
}
table(results);
connection.dispose();
server.stdin.end();
