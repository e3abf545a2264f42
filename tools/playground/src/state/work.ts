// The program, its input and its language, and the work that they have replaced.

import { batch, computed, effect, signal } from "@preact/signals";
import type { Subject } from "../engine/client";
import { type Language, STACK_CODE, type View } from "../engine/protocol";
import { examples } from "../examples";
import { locale, words } from "./settings";
import { keep, recall } from "./storage";

export type Mode = "run" | View;

export interface Work {
  language: string;
  text: string;
  input: string;
  /** False for an example or a file as it came, which nobody would miss. */
  isOwn: boolean;
}

const MAX_EARLIER = 8;

export const languages = signal<Language[]>([]);
/** A line at the top of the page. */
export const notice = signal("");

/** Stored or shared data may be anything. */
export function asWork(value: unknown): Work | undefined {
  const { language, text, input, isOwn } = Object(value) as Record<string, unknown>;
  if (typeof language !== "string" || typeof text !== "string" || typeof input !== "string") return;
  return { language, text: text.replace(/\r\n?/g, "\n"), input, isOwn: isOwn !== false };
}

function recallEarlier(): Work[] {
  return [recall("earlier", ["localStorage"])].flat().flatMap((each) => asWork(each) ?? []);
}

export const work = signal(asWork(recall("work")) ?? examples(locale.value)[0].work);
/** Latest first. */
export const earlier = signal(recallEarlier());
/** Goes up when the work is replaced, and not when it is edited. */
export const generation = signal(0);

export const text = computed(() => work.value.text);
export const language = computed(() => work.value.language);
export const isStackCode = computed(() => language.value === STACK_CODE);

export const modes = computed((): Mode[] => {
  if (isStackCode.value) return ["run", "machine"];
  const { hasMachine } = languages.value.find(({ id }) => id === language.value) ?? {};
  return hasMachine ? ["run", "source", "machine"] : ["run", "source"];
});
export const wantedMode = signal(recall("mode"));
export const mode = computed(() => modes.value.find((each) => each === wantedMode.value) ?? "run");

export const subject = computed((): Subject => {
  const { language, text, input } = work.value;
  return { locale: locale.value, language, text, bytes: new TextEncoder().encode(input) };
});

export function edit(change: Partial<Work>): void {
  work.value = { ...work.value, ...change, isOwn: true };
}

/** What is replaced goes to the menu of examples, if it is anyone's own. */
export function replace(next: Work, nextMode?: Mode): void {
  const old = work.value;
  const isSame = (one: Work, other: Work) => one.text === other.text && one.input === other.input;
  const isMissed = old.isOwn && old.text.trim() !== "" && !isSame(old, next);
  batch(() => {
    notice.value = isMissed ? words.value.keptEarlier : "";
    if (isMissed) {
      const others = recallEarlier().filter((each) => !isSame(each, old));
      earlier.value = [old, ...others].slice(0, MAX_EARLIER);
      keep("earlier", earlier.value, ["localStorage"]);
    }
    work.value = next;
    generation.value += 1;
    wantedMode.value = nextMode ?? wantedMode.value;
  });
}

/** An example gives way to one in the new language. Any other text stays. */
export function chooseLanguage(id: string): void {
  const known = examples(locale.value).map((each) => each.work);
  const example = known.find((each) => each.language === id);
  if (example && known.some((each) => each.text === text.value)) replace(example);
  else edit({ language: id });
}

effect(() => {
  keep("mode", wantedMode.value);
  if (!keep("work", work.value) && work.value.isOwn) notice.value = words.value.cannotKeep;
});
