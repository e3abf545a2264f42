// The explanation that is open.

import { signal } from "@preact/signals";
import { reader } from "../engine/client";
import type { Section } from "../engine/protocol";
import { subject } from "./work";

export const explanation = signal<{ topic: string; sections: Section[] } | undefined>(undefined);

/** `topic` is a code, a clause or a decision. */
export async function explain(topic: string): Promise<void> {
  const reply = await reader.ask("explain", null, { ...subject.value, text: topic });
  explanation.value = { topic, sections: "answer" in reply ? reply.answer : [] };
}
