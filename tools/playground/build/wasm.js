// Compiles doblock to WebAssembly, and writes the module and its bindings to out/.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export const TARGET = "wasm32-unknown-unknown";
const PROFILE = "playground";
const DEBIAN_PACKAGES = "rustc-web cargo-web rust-web-src rust-web-llvm lld-22";
/** Past the first, a program gets an error, where a phone would close the tab. */
const MEMORY_BYTES = 512 << 20;
const STACK_BYTES = 16 << 20;

const playground = resolve(import.meta.dirname, "..");
const crate = resolve(playground, "../..");
const targets = resolve(crate, process.env["CARGO_TARGET_DIR"] ?? "target");

/** @typedef {{ flags: string[], env: NodeJS.ProcessEnv }} Toolchain */

/** @returns {boolean} */
function hasTarget() {
  const asked = ["--print", "target-libdir", "--target", TARGET];
  const { status, stdout } = spawnSync("rustc", asked, { encoding: "utf8" });
  return status === 0 && existsSync(stdout.trim());
}

/**
 * The usual Rust if it has the target. Else Debian's, which builds the standard library
 * from its source. Else the usual one again, once rustup has added the target.
 * @returns {Toolchain}
 */
function findToolchain() {
  const usual = { flags: [], env: process.env };
  if (hasTarget()) return usual;
  if (["/usr/bin/cargo", "/usr/lib/rustlib/src/rust/library"].every(existsSync)) {
    const PATH = ["/usr/bin", process.env["PATH"]].join(delimiter);
    const env = { ...process.env, PATH, RUSTC_BOOTSTRAP: "1" };
    return { flags: ["-Zbuild-std=std,panic_abort"], env };
  }
  spawnSync("rustup", ["target", "add", TARGET], { stdio: "inherit" });
  if (hasTarget()) return usual;
  throw new Error(
    `Rust cannot build for ${TARGET}. Run \`rustup target add ${TARGET}\`, ` +
      `or on Debian \`apt-get install --no-install-recommends ${DEBIAN_PACKAGES}\`.`,
  );
}

/**
 * @param {string[]} words
 * @param {NodeJS.ProcessEnv} env
 * @returns {void}
 */
function cargo(words, env = process.env) {
  execFileSync("cargo", words, { cwd: crate, env, stdio: "inherit" });
}

/** @returns {void} */
export function buildWasm() {
  const { flags, env } = findToolchain();
  // A folder of its own, since the toolchain may not be the one that builds the rest.
  const folder = join(targets, "wasm");
  const linking = [`--max-memory=${String(MEMORY_BYTES)}`, `-zstack-size=${String(STACK_BYTES)}`];
  cargo(
    [
      ...["rustc", "--locked", "--lib", "--crate-type", "cdylib", ...flags],
      ...["--target", TARGET, "--profile", PROFILE, "--target-dir", folder],
      ...["--", ...linking.map((option) => `-Clink-arg=${option}`)],
    ],
    env,
  );
  cargo([
    ...["run", "--locked", "--manifest-path", join(playground, ".bindgen/Cargo.toml")],
    ...["--target-dir", join(targets, "bindgen"), "--"],
    ...[join(folder, TARGET, PROFILE, "doblock.wasm"), join(playground, "out")],
  ]);
}
