// Every case of the conformance suite, on each engine of the WebAssembly build.

import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parse } from "smol-toml";
import { expect, test } from "./student";

const SUITE = fileURLToPath(new URL("../../../spec-tests/", import.meta.url));
const WITH_MACHINE = ["doblock", "l2021"];
const MANUAL = readFileSync(new URL("../../../docs/playground.md", import.meta.url), "utf8");

/** The manual's table is the one list of these. */
function isRuledOut({ name, engine }: { name: string; engine: string }) {
  return [engine, "all"].some((engines) => MANUAL.includes(`| \`${name}\` | ${engines} |`));
}

function readCase(language: string, path: string) {
  const text = readFileSync(`${SUITE}${language}/${path}`, "utf8");
  const comments = text.slice(0, text.search(/\n\s*\n/));
  const closer = language === "pcs" ? / ?%$/gm : /$/;
  const header = parse(comments.replace(/^(\/\/|%) ?/gm, "").replace(closer, ""));
  const bytes = (key: string) => [...Buffer.from(header[`${key}_bytes`] ?? header[key] ?? "")];
  const { error, warnings = [] } = header;
  const findings = [...warnings, ...(error ? [error] : [])];
  const expected = {
    kind: error ? (error.phase === "run" ? "failed" : "rejected") : "finished",
    findings: findings.map(({ code, line }) => `${code} on line ${line}`),
    output: bytes("output"),
  };
  return {
    name: `${language}/${path.replaceAll("\\", "/")}`,
    text,
    input: bytes("input"),
    expected,
  };
}

for (const language of readdirSync(SUITE)) {
  test(`the suite of ${language}`, async ({ student }) => {
    test.setTimeout(600_000);
    const paths = readdirSync(SUITE + language, { recursive: true, encoding: "utf8" });
    const cases = paths.filter((path) => /\.(dbk|pcs|dtr|blocky|l21)$/.test(path));
    const engines = ["vm", "interp", ...(WITH_MACHINE.includes(language) ? ["machine"] : [])];
    const trials = cases
      .map((path) => readCase(language, path))
      .flatMap((each) => engines.map((engine) => ({ ...each, engine })));
    expect(cases.length).toBeGreaterThan(100);

    // As JSON, which is much quicker than Playwright's own way of passing values.
    const results = await student.page.evaluate(
      async ([language, trials]) => {
        const { runner } = globalThis;
        const results = [];
        for (const { engine, text, input } of JSON.parse(trials)) {
          const subject = { locale: "en", language, text, bytes: new Uint8Array(input) };
          const { answer, breakdown, output } = await runner.ask("run", engine, subject);
          // Whatever runs must also be drawn, half way and at its last step.
          const view = { interp: "source", machine: "machine" }[engine];
          if (view && answer && answer.kind !== "rejected") {
            const { steps } = (await runner.ask("measure", view, subject)).answer;
            for (const to of steps > 0 ? [steps >> 1, steps - 1] : []) {
              const reply = await runner.ask("seek", [view, { from: 0, to, lines: [] }], subject);
              if (reply.answer?.step !== to) answer.kind = `not drawn at step ${to}`;
            }
          }
          const findings = (answer?.problems ?? []).map(
            ({ code, place }) => `${code} on line ${place?.line ?? 1}`,
          );
          results.push(
            JSON.stringify({ kind: answer?.kind ?? breakdown, findings, output: [...output] }),
          );
        }
        return results.join("\n");
      },
      [language, JSON.stringify(trials)],
    );

    // A case that is ruled out may overflow the browser's stack, but not go wrong otherwise.
    const differences = results.split("\n").flatMap((result, index) => {
      const { name, engine, expected } = trials[index];
      const isExcused = isRuledOut(trials[index]) && JSON.parse(result).kind === "stack";
      const isRight = isExcused || result === JSON.stringify(expected);
      return isRight ? [] : [`${name} on ${engine}: ${result.slice(0, 200)}`];
    });
    expect(differences).toEqual([]);
    const excused = trials.filter(isRuledOut);
    console.log(`${cases.length} cases, ${trials.length} runs, ${excused.length} ruled out`);
  });
}
