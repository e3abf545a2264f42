// The choice of mode, and the buttons that run and step.

import type { JSX } from "preact";
import { runner } from "../engine/client";
import { run, start } from "../state/running";
import { words } from "../state/settings";
import {
  hasEnded,
  isPlaying,
  isWorking,
  type Move,
  move,
  position,
  timeline,
} from "../state/stepping";
import { mode, modes, wantedMode } from "../state/work";
import { Button } from "./parts";

/** Only a phone's page scrolls. It waits for the new layout. */
function scrollTo(selector: string): void {
  requestAnimationFrame(() =>
    document.querySelector(selector)?.scrollIntoView({ behavior: "smooth" }),
  );
}

export function Controls(): JSX.Element {
  const say = words.value;
  return (
    <div class="controls">
      <div class="modes" role="group" aria-label={say.mode}>
        {modes.value.map((each) => (
          <button
            key={each}
            type="button"
            aria-pressed={each === mode.value}
            onClick={() => {
              wantedMode.value = each;
              scrollTo(".modes");
            }}
          >
            {say.modes[each]}
          </button>
        ))}
      </div>
      {mode.value === "run" ? <Running /> : <Stepping />}
    </div>
  );
}

function Running(): JSX.Element {
  const say = words.value;
  const isIdle = run.value === undefined || run.value.result !== undefined;
  return (
    <div class="transport">
      <Button
        label={say.run}
        icon="play"
        isLabelled
        isMain
        onClick={() => {
          void start();
          scrollTo(".caption");
        }}
      />
      <Button
        label={say.stop}
        icon="stop"
        isLabelled
        isIdle={isIdle}
        onClick={() => runner.stop()}
      />
    </div>
  );
}

function Stepping(): JSX.Element {
  const say = words.value;
  const [step, last] = [position.value?.moment.step ?? 0, timeline.value?.last ?? -1];
  const goesOn = ["tooManySteps", "tooDeep"].includes(timeline.value?.result.kind ?? "");
  const button = (kind: Exclude<Move, number>, isIdle: boolean) => (
    <Button
      label={say.moves[kind]}
      icon={kind}
      isLabelled={kind === "back" || kind === "forward"}
      isMain={kind === "forward"}
      isIdle={isIdle}
      onClick={() => move(kind)}
    />
  );
  return (
    <div class="transport" aria-busy={isWorking.value}>
      <div class="group">
        {(["rewind", "backOver", "back"] as const).map((kind) => button(kind, step === 0))}
        {(["forward", "over", "out", "resume"] as const).map((kind) =>
          button(kind, hasEnded.value),
        )}
        <Button
          label={isPlaying.value ? say.pause : say.play}
          icon={isPlaying.value ? "pause" : "play"}
          isIdle={hasEnded.value}
          onClick={() => (isPlaying.value = !isPlaying.value)}
        />
      </div>
      <div class="group timeline">
        <input
          type="range"
          aria-label={say.step}
          max={Math.max(last, 0)}
          value={isWorking.value ? undefined : step}
          onInput={({ currentTarget }) => move(currentTarget.valueAsNumber)}
        />
        <span class="counter">
          {last >= 0 && say.stepOf(step + 1, say.count(last + 1) + (goesOn ? "+" : ""))}
        </span>
        {isWorking.value && (
          <span class="late">
            <Button label={say.stop} icon="stop" isLabelled onClick={() => runner.stop()} />
          </span>
        )}
      </div>
    </div>
  );
}
