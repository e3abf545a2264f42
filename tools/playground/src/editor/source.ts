// The editor of the program, or of a student's stack code.

import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { drawSelection, EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import { effect } from "@preact/signals";
import type { Problem } from "../engine/protocol";
import { applyFix, latest, settled } from "../state/checking";
import { chosen, current, hovered, runTimeError, selection, tied } from "../state/pointing";
import { words } from "../state/settings";
import { paste } from "../state/sharing";
import { breakpoints, position, timeline } from "../state/stepping";
import { edit, generation, isStackCode, text, work } from "../state/work";
import { breakpointLines, lineNumbersWithBreakpoints } from "./breakpoints";
import { followLines, Layer, markLine, markText, reveal, stackCodeColours } from "./marks";

const [colours, progress, ties] = [new Layer(), new Layer(), new Layer()];
const variable = new Compartment();

function variableParts(): Extension {
  const label = isStackCode.value ? words.value.stackCode : words.value.program;
  const attributes = EditorView.contentAttributes.of({ "aria-label": label });
  return [attributes, isStackCode.value ? stackCodeColours : []];
}

const fixedParts: Extension = [
  [colours, progress, ties].map((layer) => layer.extension),
  lineNumbersWithBreakpoints,
  history(),
  drawSelection(),
  EditorView.lineWrapping,
  highlightSpecialChars(),
  indentUnit.of("  "),
  // The page takes Ctrl+Enter, and any file that is dropped.
  keymap.of([
    { key: "Mod-Enter", run: () => true },
    ...defaultKeymap,
    ...historyKeymap,
    indentWithTab,
  ]),
  EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
  followLines(
    (line) => (hovered.value = line),
    (line) => (chosen.value = { line, in: "source" }),
  ),
  EditorView.updateListener.of(({ state, startState, docChanged, changes, transactions }) => {
    breakpoints.value = breakpointLines(state);
    const typed = docChanged ? state.doc.toString() : text.peek();
    if (typed === text.peek()) return;
    const before = work.peek();
    edit({ text: typed });
    const isPasted = transactions.some((each) => each.isUserEvent("input.paste"));
    changes.iterChangedRanges((from, to) => {
      if (isPasted && to - from === startState.doc.length) void paste(typed, before);
    });
  }),
];

/** Changes only what differs, so that the cursor, the colours and Undo survive a fix. */
function bringUpToDate(view: EditorView, wanted: string): void {
  const old = view.state.doc.toString();
  if (old === wanted) return;
  const shortest = Math.min(old.length, wanted.length);
  let [from, back] = [0, 0];
  while (from < shortest && old[from] === wanted[from]) from += 1;
  while (from + back < shortest && old.at(-1 - back) === wanted.at(-1 - back)) back += 1;
  const insert = wanted.slice(from, wanted.length - back);
  view.dispatch({ changes: { from, to: old.length - back, insert } });
}

function underline(problem: Problem, foundIn: string): Diagnostic[] {
  if (!problem.place || problem.place.range.to > foundIn.length) return [];
  const fix = { name: words.value.fixes.fix, apply: () => applyFix(problem, foundIn) };
  const message = [problem.message, ...problem.hints].join("\n");
  const actions = problem.fix.length > 0 ? [fix] : [];
  return [{ ...problem.place.range, severity: problem.severity, message, actions }];
}

/** Lives as long as the page. */
export function createSourceEditor(parent: HTMLElement): void {
  const view = new EditorView({ parent });
  let shown = -1;
  let revealed: number | undefined;
  effect(() => {
    if (shown === generation.value) {
      bringUpToDate(view, text.value);
      return;
    }
    shown = generation.value;
    const extensions = [fixedParts, variable.of(variableParts())];
    view.setState(EditorState.create({ doc: text.value, extensions }));
    view.scrollDOM.scrollTo(0, 0);
    breakpoints.value = [];
    chosen.value = undefined;
  });
  effect(() => view.dispatch({ effects: variable.reconfigure(variableParts()) }));

  effect(() => {
    if (latest.value.text !== text.peek()) return;
    const { highlights } = latest.value;
    colours.set(
      view,
      highlights.flatMap((each) => markText(view.state, ...each)),
    );
  });
  effect(() => {
    const { problems, text: foundIn } = settled.value;
    if (foundIn !== text.peek()) return;
    view.dispatch(
      setDiagnostics(
        view.state,
        problems.flatMap((each) => underline(each, foundIn)),
      ),
    );
  });
  effect(() => {
    const { line = 0, range: { from, to } = { from: 0, to: 0 } } = current.value ?? {};
    const kind = runTimeError.value ? "failing" : "current";
    const marks = [
      markLine(view.state, line, `${kind}-line`),
      markText(view.state, from, to, kind),
    ];
    progress.set(view, marks.flat());
    // After an edit the run is at the same step, and the writer's eyes are elsewhere.
    const step = position.peek()?.moment.step;
    if (line > 0 && !(view.hasFocus && step !== undefined && step === revealed)) reveal(view, line);
    revealed = step;
  });
  effect(() => {
    ties.set(view, markLine(view.state, timeline.value?.listing ? tied.value : 0, "tied-line"));
  });
  effect(() => {
    if (chosen.value?.in === "listing") reveal(view, chosen.value.line);
  });
  effect(() => {
    const range = selection.value;
    if (!range || range.to > view.state.doc.length) return;
    view.dispatch({ selection: { anchor: range.from, head: range.to }, scrollIntoView: true });
    view.focus();
  });
}
