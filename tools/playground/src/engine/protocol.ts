// The requests that src/playground in the crate takes, and its answers.

/** In the place of a language's id. */
export const STACK_CODE = "stack";

export interface Language {
  id: string;
  title: string;
  extension: string;
  hasMachine: boolean;
}

export interface Range {
  from: number;
  to: number;
}

export interface Place {
  line: number;
  range: Range;
}

export interface Problem {
  severity: "error" | "warning";
  code: string;
  clause: string | null;
  message: string;
  hints: string[];
  place: Place | null;
  labels: [Place, string][];
  calls: [name: string, call: Place, times: number][];
  fix: [Range, string][];
}

export type Highlight = [from: number, to: number, kind: string];

export interface Ending {
  kind: "finished" | "rejected" | "failed" | "timedOut" | "flooded" | "tooManySteps" | "tooDeep";
  problems: Problem[];
}

export interface Listing {
  text: string;
  origins: number[];
}

export interface Measure {
  steps: number;
  ending: Ending;
  listing: Listing | null;
}

export type View = "source" | "machine";

export interface Goal {
  from: number;
  to: number;
  lines: number[];
  depth?: number;
}

export interface Target {
  name: string;
  owner: string | null;
  depth: number;
}

export interface Grid {
  kind: "grid";
  dimensions: number[];
  columns: number[];
  rows: { index: number; label: string; cells: string[] }[];
  assigned: [row: number, column: number] | null;
}

export type Value =
  { kind: "scalar"; text: string } | { kind: "record"; fields: [string, Value][] } | Grid;

export interface Variable {
  name: string;
  constant: boolean;
  target: Target | null;
  value: Value;
}

export interface CallFrame {
  depth: number;
  name: string;
  line: number | null;
  parameters: Variable[];
  locals: Variable[];
}

export interface SourcePicture {
  place: Place;
  happening:
    | { kind: "statement" | "counter" | "entry" | "exit" }
    | { kind: "test"; holds: boolean }
    | { kind: "pass"; pass: number; passes: number };
  globals: Variable[];
  frames: CallFrame[];
}

export type Role =
  | "global"
  | "parameter"
  | "returnAddress"
  | "savedBase"
  | "local"
  | "scratch"
  | "loopBound"
  | "operand";

export interface Cell {
  address: number;
  value: string;
  role: Role;
  name: string | null;
  character: string | null;
  target: Target | null;
  dimension: number | null;
  returnsTo: number | null;
}

export interface StackFrame {
  depth: number;
  name: string | null;
  cells: Cell[];
}

export interface MachinePicture {
  line: number;
  codeLine: number;
  instruction: string;
  operands: string;
  top: number;
  frameBase: number | null;
  accessed: number | null;
  frames: StackFrame[];
}

export interface Moment<Picture> {
  step: number;
  depth: number;
  now: Picture;
  before: Picture | null;
}

export type AnyMoment = Moment<SourcePicture> | Moment<MachinePicture>;

export function isOfMachine(moment: AnyMoment): moment is Moment<MachinePicture> {
  return "instruction" in moment.now;
}

export type Section =
  | {
      kind: "code";
      id: string;
      message: string;
      about: "lex" | "parse" | "check" | "run" | "stackCode" | "surroundings";
    }
  | { kind: "clause"; id: string; title: string; rule: string }
  | {
      kind: "decision";
      id: string;
      question: string;
      answer: string;
      reason: string;
      rejected: string[];
    }
  | {
      kind: "example";
      language: string;
      shows: string;
      text: string;
      input: string;
      output: string;
      codes: string[];
    };

/** For each action, what it takes and what it gives. */
export interface Actions {
  languages: [null, Language[]];
  decode: [null, { text: string; language: string; certain: boolean } | { message: string }];
  explain: [null, Section[]];
  check: [null, { highlights: Highlight[]; problems: Problem[] }];
  run: ["vm" | "interp" | "machine", Ending];
  measure: [View, Measure];
  seek: [[View, Goal], AnyMoment | null];
}

/** Why a worker gave no answer. */
export type Breakdown = "stopped" | "timedOut" | "stack" | "memory" | "crash";

export type ToWorker = { module: WebAssembly.Module } | { request: string; bytes: Uint8Array };

export type FromWorker =
  { output: Uint8Array } | { answer: string; isBloated: boolean } | { breakdown: Breakdown };
