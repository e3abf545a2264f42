// Which lines the editors show as current, and as tied to each other.

import { computed, signal } from "@preact/signals";
import { isOfMachine, type Problem, type Range } from "../engine/protocol";
import { run } from "./running";
import { hasEnded, position, timeline } from "./stepping";
import { mode, text } from "./work";

/** The source line that the pointer is on, in the source or through its instructions. */
export const hovered = signal(0);
/** The same for the cursor, and which editor it is in. The other scrolls to it. */
export const chosen = signal<{ line: number; in: "source" | "listing" } | undefined>(undefined);
export const tied = computed(() => hovered.value || (chosen.value?.line ?? 0));

/** Text that the editor is asked to select. */
export const selection = signal<Range | undefined>(undefined);

/** The run-time error on show, unless its text has since been edited. */
export const runTimeError = computed((): Problem | undefined => {
  if (mode.value === "run") {
    return run.value?.work.text === text.value ? run.value.result?.error : undefined;
  }
  const isCurrent = hasEnded.value && timeline.value?.subject.text === text.value;
  return isCurrent ? timeline.value?.result.error : undefined;
});

/** Where the run is in the editor. */
export const current = computed((): { line: number; range?: Range } | undefined => {
  const moment = position.value?.moment;
  if (runTimeError.value?.place) return runTimeError.value.place;
  if (!moment || timeline.value?.subject.text !== text.value) return;
  return isOfMachine(moment) ? { line: moment.now.line } : moment.now.place;
});
