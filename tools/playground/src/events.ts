// Keys and drops, anywhere on the page.

import { start } from "./state/running";
import { openFiles } from "./state/sharing";
import { type Move, move } from "./state/stepping";
import { mode } from "./state/work";

/** The move, and the move with Shift. A presenter's remote sends PageDown and PageUp. */
const MOVES: Record<string, [Move, Move]> = {
  F8: ["forward", "over"],
  F7: ["back", "backOver"],
  ArrowRight: ["forward", "over"],
  ArrowLeft: ["back", "backOver"],
  PageDown: ["forward", "over"],
  PageUp: ["back", "backOver"],
  End: ["resume", "resume"],
  Home: ["rewind", "rewind"],
};

function isWithin({ target }: Event, selector: string): boolean {
  return target instanceof Element && target.closest(selector) !== null;
}

function onKey(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
  if (isWithin(event, "dialog") || altKey) return;
  if (ctrlKey || metaKey) {
    if (key !== "Enter") return;
    event.preventDefault();
    void start();
    return;
  }
  const wanted = MOVES[key]?.[shiftKey ? 1 : 0];
  const isTaken = isWithin(event, ".cm-editor, textarea, select") && !key.startsWith("F");
  if (wanted === undefined || isTaken || mode.value === "run") return;
  event.preventDefault();
  move(wanted);
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.toggle("dragging", event.type === "dragover");
  if (event.type === "drop") {
    void openFiles([...event.dataTransfer.files], isWithin(event, ".input"));
  }
}

export function listen(): void {
  addEventListener("keydown", onKey);
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag);
}
