// Our code for the program, with each instruction tied to its source line.

import { EditorState } from "@codemirror/state";
import { Decoration, drawSelection, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { standardKeymap } from "@codemirror/commands";
import { effect } from "@preact/signals";
import { isOfMachine, type Listing } from "../engine/protocol";
import { chosen, hovered, runTimeError, tied } from "../state/pointing";
import { position } from "../state/stepping";
import { followLines, Layer, markLine, type Marks, reveal, stackCodeColours } from "./marks";

/** Gives a function that takes the editor down. */
export function createListing(parent: HTMLElement, listing: Listing, label: string): () => void {
  const texts = listing.text.trimEnd().split("\n");
  const originOf = (line: number) => (texts[line - 1] ? (listing.origins[line - 1] ?? 0) : 0);
  const linesFor = new Map<number, number[]>();
  for (let line = 1; line <= texts.length; line += 1) {
    const lines = linesFor.get(originOf(line)) ?? [];
    lines.push(line);
    if (originOf(line) > 0) linesFor.set(originOf(line), lines);
  }

  const [origins, progress, ties] = [new Layer(), new Layer(), new Layer()];
  const view = new EditorView({
    parent,
    doc: texts.join("\n"),
    extensions: [
      [origins, progress, ties].map((layer) => layer.extension),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ "aria-label": label, inputmode: "none" }),
      keymap.of(standardKeymap),
      lineNumbers(),
      drawSelection(),
      stackCodeColours,
      followLines(
        (line) => (hovered.value = originOf(line)),
        (line) => (chosen.value = { line: originOf(line), in: "listing" }),
      ),
    ],
  });
  const markAll = (origin: number, name: string): Marks =>
    (linesFor.get(origin) ?? []).flatMap((line) => markLine(view.state, line, name));

  const openings = [...linesFor.values()]
    .flat()
    .filter((line) => originOf(line) !== originOf(line - 1));
  origins.set(
    view,
    openings.map((line) => {
      const attributes = { "data-origin": String(originOf(line)) };
      return Decoration.line({ attributes }).range(view.state.doc.line(line).from);
    }),
  );

  const disposals = [
    effect(() => {
      const moment = position.value?.moment;
      const line = moment && isOfMachine(moment) ? moment.now.codeLine : 0;
      const own = markLine(view.state, line, runTimeError.value ? "failing-line" : "current-line");
      progress.set(view, [...markAll(originOf(line), "current-group"), ...own]);
      reveal(view, line);
    }),
    effect(() => ties.set(view, markAll(tied.value, "tied-line"))),
    effect(() => {
      if (chosen.value?.in === "source") reveal(view, linesFor.get(chosen.value.line)?.[0] ?? 0);
    }),
  ];
  return () => {
    disposals.forEach((dispose) => dispose());
    view.destroy();
  };
}
