// Moving through a run, by statement or by instruction.

import { computed, effect, signal } from "@preact/signals";
import { readable } from "../bytes";
import { runner, type Subject } from "../engine/client";
import type { AnyMoment, Goal, Listing, View } from "../engine/protocol";
import { type Result, resultOf } from "./running";
import { generation, isStackCode, mode, subject, wantedMode } from "./work";

/** A whole run, as far as it can be stepped. */
export interface Timeline {
  view: View;
  subject: Subject;
  /** The number of the last step. -1 if there is none. */
  last: number;
  result: Result;
  output: string;
  listing: Listing | null;
}

export type Move = "back" | "forward" | "backOver" | "over" | "out" | "rewind" | "resume" | number;

const PAUSE_MILLISECONDS = 250;
const PLAYING_MILLISECONDS = 700;
/** A key that is held down may be faster than the moves. */
const MAX_WAITING = 8;

export const timeline = signal<Timeline | undefined>(undefined);
export const position = signal<{ moment: AnyMoment; output: string } | undefined>(undefined);
export const breakpoints = signal<number[]>([]);
export const isWorking = signal(false);
export const isPlaying = signal(false);

/** True at the last step, where the ending is shown. */
export const hasEnded = computed(
  () => timeline.value !== undefined && (position.value?.moment.step ?? -1) >= timeline.value.last,
);

/** Goes up with each new timeline, so that answers about an old one are dropped. */
let epoch = 0;
let waiting: Move[] = [];
let wantsLastStep = false;

function goalOf(move: Move, last: number): Goal {
  const { step: from = 0, depth = 0 } = position.value?.moment ?? {};
  const lines = breakpoints.value;
  const exactly = (step: number) => ({ from, to: Math.max(0, Math.min(step, last)), lines: [] });
  switch (move) {
    case "back":
      return exactly(from - 1);
    case "forward":
      return exactly(from + 1);
    case "backOver":
      return { from, to: 0, lines, depth };
    case "over":
      return { from, to: last, lines, depth };
    case "out":
      return depth > 0 ? { from, to: last, lines, depth: depth - 1 } : { from, to: last, lines };
    case "rewind":
      return { from, to: 0, lines };
    case "resume":
      return { from, to: last, lines };
    default:
      // After a jump, only what the last step did counts as changed.
      return { ...exactly(move), from: exactly(move).to };
  }
}

async function makeMoves(current: Timeline): Promise<void> {
  const started = epoch;
  isWorking.value = true;
  for (let next = waiting.shift(); next !== undefined; next = waiting.shift()) {
    const goal = goalOf(next, current.last);
    const reply = await runner.ask("seek", [current.view, goal], current.subject);
    if (started !== epoch) return;
    if ("answer" in reply && reply.answer) {
      position.value = { moment: reply.answer, output: readable(reply.output) };
    } else {
      waiting = [];
    }
  }
  isWorking.value = false;
}

export function move(next: Move): void {
  const current = timeline.value;
  if (!current || current.last < 0) return;
  if (typeof next === "number") waiting = [next];
  else if (waiting.length < MAX_WAITING) waiting.push(next);
  if (!isWorking.value) void makeMoves(current);
}

/** Opens the view that suits the program, at the step where it fails. */
export function showFailure(): void {
  wantsLastStep = true;
  wantedMode.value = isStackCode.value ? "machine" : "source";
}

/** `step` is where to stay after an edit. A student's new code opens where it fails. */
async function measure(view: View, subject: Subject, step: number | undefined): Promise<void> {
  const started = epoch;
  const reply = await runner.ask("measure", view, subject);
  if (started !== epoch) return;
  const { steps = 0, listing = null } = "answer" in reply ? reply.answer : {};
  const result = resultOf("answer" in reply ? { answer: reply.answer.ending } : reply);
  const current = {
    view,
    subject,
    last: steps - 1,
    result,
    output: readable(reply.output),
    listing,
  };
  timeline.value = current;
  if (steps === 0) {
    position.value = undefined;
    isWorking.value = false;
    return;
  }
  const fails = isStackCode.value && result.kind === "failed" && step === undefined;
  waiting = [wantsLastStep || fails ? current.last : (step ?? 0)];
  wantsLastStep = false;
  await makeMoves(current);
}

export function startStepping(): void {
  let shown = "";
  effect(() => {
    const [view, current] = [mode.value, subject.value];
    const identity = `${view} ${generation.value}`;
    const isEdit = identity === shown;
    shown = identity;
    epoch += 1;
    waiting = [];
    if (isWorking.peek()) runner.stop();
    isPlaying.value = false;
    isWorking.value = view !== "run";
    if (!isEdit) timeline.value = position.value = undefined;
    if (view === "run") return;
    const step = position.peek()?.moment.step;
    const pause = isEdit ? PAUSE_MILLISECONDS : 0;
    const timer = setTimeout(() => void measure(view, current, step), pause);
    return () => clearTimeout(timer);
  });
  effect(() => {
    if (!isPlaying.value || isWorking.value) return;
    if (hasEnded.value) isPlaying.value = false;
    const timer = setTimeout(() => move("forward"), PLAYING_MILLISECONDS);
    return () => clearTimeout(timer);
  });
}
