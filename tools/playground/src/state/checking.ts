// Highlighting and errors, as the text changes.

import { effect, signal } from "@preact/signals";
import { reader } from "../engine/client";
import type { Breakdown, Highlight, Problem } from "../engine/protocol";
import { locale } from "./settings";
import { edit, language, text } from "./work";

export interface Checked {
  /** What the ranges are in. */
  text: string;
  highlights: Highlight[];
  problems: Problem[];
  breakdown?: Breakdown;
}

/** Nobody wants to hear about a word that they are still typing. */
const PAUSE_MILLISECONDS = 350;

/** The latest check, for its highlights. */
export const latest = signal<Checked>({ text: "", highlights: [], problems: [] });
/** The same, once typing has paused. */
export const settled = signal(latest.value);

let isBusy = false;
let isStale = false;

async function check(): Promise<void> {
  isStale = true;
  if (isBusy) return;
  isBusy = true;
  while (isStale) {
    isStale = false;
    const subject = { locale: locale.peek(), language: language.peek(), text: text.peek() };
    const reply = await reader.ask("check", null, subject);
    const found = "answer" in reply ? reply.answer : { highlights: [], problems: [], ...reply };
    // An empty editor is no mistake.
    const problems = subject.text.trim() === "" ? [] : found.problems;
    latest.value = { ...found, problems, text: subject.text };
  }
  isBusy = false;
}

export function startChecking(): void {
  effect(() => {
    // Reading these is what makes the effect follow them.
    [locale, language, text].forEach((each) => each.value);
    void check();
  });
  effect(() => {
    const checked = latest.value;
    const pause = checked.problems.length > 0 ? PAUSE_MILLISECONDS : 0;
    const timer = setTimeout(() => (settled.value = checked), pause);
    return () => clearTimeout(timer);
  });
}

/** Does nothing if the text has changed since the problem was found in it. */
export function applyFix({ fix }: Problem, foundIn: string): void {
  if (foundIn !== text.value) return;
  const fixed = fix.reduceRight(
    (whole, [{ from, to }, inserted]) => whole.slice(0, from) + inserted + whole.slice(to),
    foundIn,
  );
  edit({ text: fixed });
}
