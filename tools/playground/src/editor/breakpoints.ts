// Lines to stop at. They move with the text.

import { type EditorState, RangeSet, StateEffect, StateField } from "@codemirror/state";
import {
  type EditorView,
  gutterLineClass,
  GutterMarker,
  keymap,
  lineNumbers,
} from "@codemirror/view";

class Breakpoint extends GutterMarker {
  override elementClass = "breakpoint";
}

/** Takes the start of a line. */
const toggled = StateEffect.define<number>();

const field = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty as RangeSet<GutterMarker>,
  update(old, { changes, effects, newDoc }) {
    const start = effects.find((effect) => effect.is(toggled))?.value;
    if (changes.empty && start === undefined) return old;
    const starts = new Set(positions(old.map(changes)).map((at) => newDoc.lineAt(at).from));
    if (start !== undefined && !starts.delete(start)) starts.add(start);
    return RangeSet.of(
      [...starts].map((at) => new Breakpoint().range(at)),
      true,
    );
  },
  provide: (self) => gutterLineClass.from(self),
});

function positions(markers: RangeSet<GutterMarker>): number[] {
  const found: number[] = [];
  markers.between(0, Infinity, (from) => void found.push(from));
  return found;
}

function toggle(view: EditorView, position: number): boolean {
  view.dispatch({ effects: toggled.of(view.state.doc.lineAt(position).from) });
  return true;
}

export function breakpointLines(state: EditorState): number[] {
  return positions(state.field(field)).map((at) => state.doc.lineAt(at).number);
}

export const lineNumbersWithBreakpoints = [
  field,
  lineNumbers({ domEventHandlers: { click: (view, line) => toggle(view, line.from) } }),
  keymap.of([{ key: "F9", run: (view) => toggle(view, view.state.selection.main.head) }]),
];
