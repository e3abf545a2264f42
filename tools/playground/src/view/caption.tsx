// What the current step does, or how the run has ended.

import type { JSX } from "preact";
import { type AnyMoment, isOfMachine, type SourcePicture } from "../engine/protocol";
import { isStale, type Result, run } from "../state/running";
import { locale, words } from "../state/settings";
import { hasEnded, move, position, showFailure, timeline } from "../state/stepping";
import { mode } from "../state/work";
import { meaningOf } from "../words/instructions";
import { Button, Prose } from "./parts";
import { ProblemReport } from "./problems";

const END_OF_INPUT = "E0404";

export function Caption(): JSX.Element {
  return (
    <div class="caption" role="status">
      {mode.value === "run" ? <OfRun /> : <OfStep />}
    </div>
  );
}

function OfRun(): JSX.Element | null {
  if (!run.value) return null;
  const { result, work } = run.value;
  if (!result) return <p>{words.value.running}</p>;
  if (isStale.value) {
    // The error stays, since the edit may be the start of its fix.
    return (
      <div class="stale">
        <p>{words.value.staleRun}</p>
        {result.error && <ProblemReport problem={result.error} foundIn={work.text} />}
      </div>
    );
  }
  return (
    <>
      <Ending result={result} text={work.text} />
      {result.kind === "failed" && <Button label={words.value.showFailure} onClick={showFailure} />}
    </>
  );
}

function OfStep(): JSX.Element {
  const [whole, moment] = [timeline.value, position.value?.moment];
  if (!whole) return <p>{words.value.running}</p>;
  if (hasEnded.value || !moment) return <Ending result={whole.result} text={whole.subject.text} />;
  return (
    <>
      <Step moment={moment} />
      {whole.result.kind === "failed" && (
        <Button label={words.value.showFailure} onClick={() => move(whole.last)} />
      )}
    </>
  );
}

function Step({ moment }: { moment: AnyMoment }): JSX.Element {
  const [subject, sentence] = isOfMachine(moment)
    ? [`${moment.now.instruction} ${moment.now.operands}`, meaningOf(moment.now, locale.value)]
    : [words.value.line(moment.now.place.line), happeningOf(moment.now)];
  return (
    <p>
      <strong class="subject">{subject.trim()}</strong> <Prose text={sentence} />
    </p>
  );
}

function happeningOf({ happening, frames }: SourcePicture): string {
  const say = words.value.happenings;
  switch (happening.kind) {
    case "test":
      return say.test(happening.holds);
    case "pass":
      return say.pass(happening.pass, happening.passes);
    case "entry":
    case "exit":
      return say[happening.kind](frames.at(-1)?.name ?? "");
    default:
      return say[happening.kind];
  }
}

function Ending({ result: { kind, error }, text }: { result: Result; text: string }): JSX.Element {
  const say = words.value;
  return (
    <div class={`ending ${kind}`}>
      {!(error && kind === "failed") && <p>{say.endings[kind]}</p>}
      {error && <ProblemReport problem={error} foundIn={text} />}
      {error?.code === END_OF_INPUT && <p class="hint">{say.needsInput}</p>}
    </div>
  );
}
