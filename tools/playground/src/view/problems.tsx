// Errors and warnings, with their fixes and their explanations.

import type { JSX } from "preact";
import type { Place, Problem } from "../engine/protocol";
import { applyFix, settled } from "../state/checking";
import { selection } from "../state/pointing";
import { words } from "../state/settings";
import { Prose, Topic } from "./parts";

const MAX_QUOTED_LENGTH = 30;

export function Problems(): JSX.Element | null {
  const { problems, text, breakdown } = settled.value;
  if (problems.length === 0 && !breakdown) return null;
  return (
    <ul class="problems" aria-label={words.value.problems}>
      {breakdown && <li>{words.value.endings[breakdown]}</li>}
      {problems.map((problem) => (
        <li>
          <ProblemReport problem={problem} foundIn={text} />
        </li>
      ))}
    </ul>
  );
}

export function ProblemReport(props: { problem: Problem; foundIn: string }): JSX.Element {
  const { problem, foundIn } = props;
  const { severity, code, clause, message, place, hints, labels, calls, fix } = problem;
  const say = words.value;
  const notes = [
    ...labels,
    ...calls.map(([name, call, times]) => [call, say.calledFrom(name, times)] as const),
  ];
  return (
    <div class={`problem ${severity}`}>
      <p>
        <strong>{say.severities[severity]}</strong> <Prose text={message} />
      </p>
      {hints.map((hint) => (
        <p class="hint">
          <Prose text={hint} />
        </p>
      ))}
      {notes.map(([where, note]) => (
        <p class="hint">
          <Prose text={note} /> <Line place={where} />
        </p>
      ))}
      <p class="links">
        {fix.length > 0 && (
          <button type="button" class="fix" onClick={() => applyFix(problem, foundIn)}>
            <Prose text={titleOfFix(problem, foundIn)} />
          </button>
        )}
        {place && <Line place={place} />}
        <Topic id={code} />
        {clause !== null && <Topic id={clause} label={say.clause(clause)} />}
      </p>
    </div>
  );
}

function Line({ place: { line, range } }: { place: Place }): JSX.Element {
  return (
    <button type="button" class="link" onClick={() => (selection.value = { ...range })}>
      {words.value.line(line)}
    </button>
  );
}

function titleOfFix({ fix }: Problem, foundIn: string): string {
  const say = words.value.fixes;
  const [first] = fix;
  if (!first || fix.length > 1) return say.many(fix.length);
  const [removed, inserted] = [foundIn.slice(first[0].from, first[0].to).trim(), first[1].trim()];
  const quoted = inserted || removed;
  if (quoted === "" || quoted.length > MAX_QUOTED_LENGTH || /[\n`]/.test(quoted)) return say.fix;
  if (inserted === "") return say.remove(removed);
  return removed === "" ? say.insert(inserted) : say.replace(inserted);
}
