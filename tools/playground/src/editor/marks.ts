// What both editors draw over their text.

import { type EditorState, type Range, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  MatchDecorator,
  ViewPlugin,
} from "@codemirror/view";

export type Marks = Range<Decoration>[];

/** Decorations that follow edits until they are set again. */
export class Layer {
  readonly #replace = StateEffect.define<DecorationSet>();
  readonly extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { changes, effects }) =>
      effects.findLast((effect) => effect.is(this.#replace))?.value ?? marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  set(view: EditorView, marks: Marks): void {
    view.dispatch({ effects: this.#replace.of(Decoration.set(marks, true)) });
  }
}

/** Nothing, if the text has no such line. */
export function markLine({ doc }: EditorState, line: number, className: string): Marks {
  if (line < 1 || line > doc.lines) return [];
  return [Decoration.line({ class: className }).range(doc.line(line).from)];
}

export function markText({ doc }: EditorState, from: number, to: number, name: string): Marks {
  return from < to && to <= doc.length ? [Decoration.mark({ class: name }).range(from, to)] : [];
}

/** Scrolls the editor, and never the page around it, as CodeMirror's own way would. */
export function reveal(view: EditorView, line: number): void {
  view.requestMeasure({
    read: ({ state: { doc }, scrollDOM: { scrollTop, clientHeight } }) => {
      if (line < 1 || line > doc.lines) return scrollTop;
      const { top, bottom, height } = view.lineBlockAt(doc.line(line).from);
      const isInSight = top >= scrollTop && bottom + 2 * height <= scrollTop + clientHeight;
      return isInSight ? scrollTop : top - clientHeight / 3;
    },
    write: (top) => (view.scrollDOM.scrollTop = top),
  });
}

/** Reports the line under the pointer, or 0, and the line that the cursor moves to. */
export function followLines(onHover: (line: number) => void, onCursor: (line: number) => void) {
  return [
    EditorView.domEventObservers({
      mousemove: ({ clientY }, view) => {
        const block = view.lineBlockAtHeight(clientY - view.documentTop);
        onHover(view.state.doc.lineAt(block.from).number);
      },
      mouseleave: () => onHover(0),
    }),
    EditorView.updateListener.of(({ state, transactions }) => {
      if (transactions.some((each) => each.isUserEvent("select"))) {
        onCursor(state.doc.lineAt(state.selection.main.head).number);
      }
    }),
  ];
}

const STACK_CODE_PARTS = new MatchDecorator({
  regexp:
    /('\\?.'|"[^"]*")|((?:\/\/|;|#).*)|(^\s*LABEL\s+\w+)|((?<=^[^a-z]*)[a-z_]+)|(-?\b\d[\d.]*)/gi,
  decoration: (match) => {
    const kinds = ["string", "comment", "label", "keyword", "number"];
    return Decoration.mark({ class: kinds.find((_, index) => match[index + 1]) });
  },
});

/** Stack code has no lexer to ask: a line is a name and its operands. */
export const stackCodeColours = ViewPlugin.define(
  (view) => ({
    marks: STACK_CODE_PARTS.createDeco(view),
    update(update) {
      this.marks = STACK_CODE_PARTS.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);
