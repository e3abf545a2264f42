// The licence notices of the Rust crates, in the page and in the downloads.

import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { crateNotices } from "../build/notices.js";

const names = (notices: string) => notices.match(/^[\w-]+(?= \d+\.\d+\.\S+ \()/gm);

test("the page ends with the notices of its own crates", () => {
  const page = readFileSync(new URL("../dist/index.html", import.meta.url), "utf8");
  const crates = names(page.slice(page.lastIndexOf("</script>")));
  expect(crates).toEqual(expect.arrayContaining(["nom", "wasm-bindgen", "include_dir"]));
  expect(crates).not.toContain("clap");
});

test("a download's notices follow its target and features, and give each text once", () => {
  const notices = crateNotices("x86_64-pc-windows-gnu", "native");
  expect(names(notices)).toEqual(expect.arrayContaining(["cranelift-jit", "windows-sys"]));
  for (const absent of ["doblock", "wasm-bindgen", "proptest", "serde_derive", "cc"]) {
    expect(names(notices)).not.toContain(absent);
  }
  const parts = notices.split(/^={78}$/m);
  const texts = parts.filter((_, index) => index % 2 === 0).map((text) => text.trim());
  expect(new Set(texts).size).toBe(texts.length);
});
