// The licence notices of the crates in a build of doblock, for the page and for tools/release.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

const LICENCE_FILE = /^((un)?licen[cs]e|copying|copyright|notice)(?!.*\.rs$)/i;
const RULE = "=".repeat(78);

/**
 * @typedef {object} Crate
 * @property {string} name
 * @property {string} version
 * @property {string | null} source Null for doblock itself.
 * @property {string} manifest_path
 * @property {string | null} license
 * @property {string | null} license_file
 * @property {string[]} authors
 */

/**
 * @param {string[]} words
 * @returns {string}
 */
function cargo(words) {
  const cwd = resolve(import.meta.dirname, "../../..");
  return execFileSync("cargo", words, { cwd, encoding: "utf8", maxBuffer: Infinity });
}

/**
 * @param {string} target
 * @param {string} features
 * @returns {Crate[]}
 */
function linkedCrates(target, features) {
  const build = ["--locked", `--features=${features}`];
  /** @type {(text: string) => { packages: Crate[] }} */
  const parse = JSON.parse;
  const { packages } = parse(
    cargo(["metadata", ...build, "--format-version=1", `--filter-platform=${target}`]),
  );
  // The metadata's own graph also has crates that only tests or unused features bring in.
  const edges = "--edges=normal,no-proc-macro";
  const tree = cargo(["tree", ...build, `--target=${target}`, edges, "--prefix=none"]);
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  return packages.filter(
    ({ name, version, source }) => source && linked.has(`${name} v${version}`),
  );
}

/**
 * At any depth, since code that a crate has borrowed keeps its licence beside it.
 * @param {Crate} crate
 * @returns {string[]}
 */
function licenceTexts(crate) {
  const folder = dirname(crate.manifest_path);
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => LICENCE_FILE.test(basename(path)) || path === crate.license_file)
    .sort()
    .map((path) => join(folder, path))
    .filter((path) => statSync(path).isFile())
    .map((path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n").trimEnd());
}

/**
 * @param {Crate} crate
 * @returns {string}
 */
function withoutText({ name, license, authors }) {
  if (!license) throw new Error(`The crate ${name} states no licence.`);
  const holders = authors.join(", ") || `the authors of ${name}`;
  return `Published without a licence file. By ${holders}, under ${license}.`;
}

/**
 * Each text once, under the crates that have it. Texts that differ only in spacing are one.
 * @param {string} target
 * @param {string} features Separated by commas.
 * @returns {string}
 */
export function crateNotices(target, features = "") {
  /** @type {Map<string, { text: string, crates: Set<string> }>} */
  const notices = new Map();
  for (const crate of linkedCrates(target, features)) {
    const texts = licenceTexts(crate);
    for (const text of texts.length > 0 ? texts : [withoutText(crate)]) {
      const key = text.replace(/\s+/g, " ").trim();
      const notice = notices.get(key) ?? { text, crates: new Set() };
      notice.crates.add(`${crate.name} ${crate.version} (${crate.license ?? "see below"})`);
      notices.set(key, notice);
    }
  }
  const sections = [...notices.values()].map(({ text, crates }) =>
    [RULE, ...crates, RULE, "", text, ""].join("\n"),
  );
  return [`The Rust crates in doblock for ${target}, and their licences.\n`, ...sections].join(
    "\n",
  );
}
