// The human language, the colours and the size of text. The first two follow the browser
// until they are chosen.

import { computed, effect, signal } from "@preact/signals";
import { english } from "../words/english";
import { portuguese } from "../words/portuguese";
import { keep, recall } from "./storage";

export type Locale = "en" | "pt";

const ZOOMS = [0.8, 0.9, 1, 1.15, 1.3, 1.5, 1.75, 2];

function browserLocale(): Locale {
  const known = navigator.languages.find((tag) => /^(en|pt)\b/i.test(tag));
  return known?.toLowerCase().startsWith("pt") ? "pt" : "en";
}

function recallOneOf<Choice>(key: string, choices: Choice[]): Choice | undefined {
  const kept = recall(key);
  return choices.find((choice) => choice === kept);
}

export const locale = signal(recallOneOf<Locale>("locale", ["en", "pt"]) ?? browserLocale());
export const words = computed(() => (locale.value === "pt" ? portuguese : english));

const darkness = matchMedia("(prefers-color-scheme: dark)");
export const isDark = signal(recallOneOf("dark", [true, false]) ?? darkness.matches);
darkness.addEventListener("change", () => (isDark.value = darkness.matches));

const zoom = signal(recallOneOf("zoom", ZOOMS) ?? 1);

export function switchLocale(): void {
  keep("locale", (locale.value = locale.value === "pt" ? "en" : "pt"));
}

export function switchColours(): void {
  keep("dark", (isDark.value = !isDark.value));
}

export function changeZoom(steps: number): void {
  keep("zoom", (zoom.value = ZOOMS[ZOOMS.indexOf(zoom.value) + steps] ?? zoom.value));
}

effect(() => {
  const root = document.documentElement;
  root.lang = words.value.tag;
  root.dataset["theme"] = isDark.value ? "dark" : "light";
  root.style.setProperty("--zoom", String(zoom.value));
});
