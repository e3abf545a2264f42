// The indentation rules.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";

const rules = JSON.parse(readFileSync("languages/doblock.configuration.json")).indentationRules;

function check(pattern, matching, others) {
  const matches = (line) => new RegExp(pattern).test(line);
  assert.deepEqual([...matching, ...others].filter(matches), matching);
}

test("a line that opens a body indents the next", () => {
  check(
    rules.increaseIndentPattern,
    ["block main", "block P with int n", "  if (a) // endif", "else", "while (a)", "do do", "int v[2] = {"],
    ["block P with int, &int", "if (a) b = 1 endif", "do a = 1 while (b)", "iffy = 1", "dodo", "// {"],
  );
});

test("a closing word outdents its line", () => {
  check(rules.decreaseIndentPattern, ["  endif for 2 times", "elseif (a)", "endblock", " }"], ["elsewhere = 1"]);
});
