// Running to the end.

import { computed, effect, signal } from "@preact/signals";
import { readable } from "../bytes";
import { type Reply, runner } from "../engine/client";
import type { Breakdown, Ending, Problem } from "../engine/protocol";
import { generation, mode, subject, wantedMode, type Work, work } from "./work";

/** How a run ended, in the engine's words or the worker's. */
export interface Result {
  kind: Ending["kind"] | Breakdown;
  /** The run-time error. */
  error: Problem | undefined;
}

export interface Run {
  /** The program that ran, its language and its input. */
  work: Work;
  output: string;
  /** Absent while it runs. */
  result?: Result;
}

export const run = signal<Run | undefined>(undefined);

/** Whether the run on show is of something other than what the page now holds. */
export const isStale = computed(() => {
  const [ran, now] = [run.value?.work, work.value];
  const parts = ["language", "text", "input"] as const;
  return ran !== undefined && parts.some((part) => ran[part] !== now[part]);
});

export function resultOf(reply: { answer: Ending } | { breakdown: Breakdown }): Result {
  if ("breakdown" in reply) return { kind: reply.breakdown, error: undefined };
  const { kind, problems } = reply.answer;
  const error = problems.find(({ severity }) => severity === "error");
  return { kind, error: kind === "rejected" ? undefined : error };
}

let runs = 0;

export async function start(): Promise<void> {
  wantedMode.value = "run";
  runner.stop();
  const [number, ran] = [++runs, work.value];
  const show = (output: Uint8Array, reply?: Reply<Ending>) => {
    if (number === runs)
      run.value = { work: ran, output: readable(output), result: reply && resultOf(reply) };
  };
  show(new Uint8Array());
  const reply = await runner.ask("run", "vm", subject.value, show);
  show(reply.output, reply);
}

// A run belongs to its program and its mode.
effect(() => {
  [generation, mode].forEach((each) => each.value);
  if (run.peek() && !run.peek()?.result) runner.stop();
  runs += 1;
  run.value = undefined;
});
