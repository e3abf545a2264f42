// Which program is started, among real files.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import process from "node:process";
import test from "node:test";

import { load } from "./load.mjs";

const { findProgram } = load("src/program.ts");
const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "doblock ação ")));
test.after(() => fs.rmSync(root, { recursive: true }));

for (const folder of ["work", "work/bin", "work-tools", "extension/bin"]) {
  fs.mkdirSync(join(root, folder), { recursive: true });
  for (const name of ["doblock", "doblock.exe"]) {
    fs.writeFileSync(join(root, folder, name), "", { mode: folder === "extension/bin" ? 0o644 : 0o755 });
  }
}
fs.symlinkSync(join(root, "work"), join(root, "link"), "junction");
process.chdir(join(root, "work"));

/** The program found, from `root`. The `PATH` leads into the workspace in five ways first. */
function found(overrides) {
  const inside = ["", ".", "bin", join(root, "work", "bin"), join(root, "link")];
  const program = findProgram({
    chosen: "",
    extensionFolder: join(root, "bare extension"),
    workspaceFolders: [join(root, "work")],
    isTrusted: true,
    searchPath: [...inside, `"${join(root, "work-tools")}"`].join(delimiter),
    isWindows: false,
    ...overrides,
  });
  return program?.replace(root, "").replaceAll("\\", "/");
}

test("the bundled program comes first, and is made executable", () => {
  const extensionFolder = join(root, "extension");
  assert.equal(found({ extensionFolder }), "/extension/bin/doblock");
  fs.accessSync(join(extensionFolder, "bin", "doblock"), fs.constants.X_OK);
  assert.equal(found({ extensionFolder, isWindows: true }), "/extension/bin/doblock.exe");
});

test("a search never ends inside the workspace", () => {
  assert.equal(found({}), "/work-tools/doblock");
  assert.equal(found({ isWindows: true }), "/work-tools/doblock.exe");
  assert.equal(found({ chosen: "doblock" }), "/work-tools/doblock");
  assert.equal(found({ workspaceFolders: [join(root, "link")] }), "/work-tools/doblock");
  assert.equal(found({ workspaceFolders: [root] }), undefined);
});

test("the user may choose any program, but a relative one needs trust", () => {
  const chosen = ` "${join(root, "work", "doblock")}" `;
  assert.equal(found({ chosen, isTrusted: false, extensionFolder: join(root, "extension") }), "/work/doblock");
  assert.equal(found({ chosen: "./doblock" }), "/work/doblock");
  assert.equal(found({ chosen: "./doblock", isTrusted: false }), undefined);
  assert.equal(found({ chosen: join(root, "work") }), undefined);
});
