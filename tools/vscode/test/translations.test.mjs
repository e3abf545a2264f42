// Everything that the extension says has its Portuguese.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import test from "node:test";

const keys = (file) => Object.keys(JSON.parse(readFileSync(file))).sort();
const matches = (text, pattern) => [...new Set([...text.matchAll(pattern)].map((match) => match[1]))].sort();

test("commands and settings", () => {
  const manifest = readFileSync("package.json", "utf8");
  const used = matches(manifest, /"%([\w.]+)%"/g);
  assert.deepEqual(keys("package.nls.json"), used);
  assert.deepEqual(keys("package.nls.pt-br.json"), used);
  const { commands, configuration } = JSON.parse(manifest).contributes;
  const settings = Object.values(configuration.properties).map((setting) => setting.markdownDescription);
  assert.ok([...commands.map((command) => command.title), ...settings].every((text) => text.startsWith("%")));
});

test("messages", () => {
  const source = readdirSync("src").map((file) => readFileSync(`src/${file}`, "utf8")).join();
  assert.deepEqual(keys("l10n/bundle.l10n.pt-br.json"), matches(source, /l10n\.t\(\s*"([^"]+)"/g));
});
