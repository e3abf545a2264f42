// The whole page.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { createListing } from "../editor/listing";
import { createSourceEditor } from "../editor/source";
import { isOfMachine } from "../engine/protocol";
import { settled } from "../state/checking";
import { runTimeError } from "../state/pointing";
import { isStale, run } from "../state/running";
import { words } from "../state/settings";
import { hasEnded, position, timeline } from "../state/stepping";
import { edit, isStackCode, mode, notice, work } from "../state/work";
import { Caption } from "./caption";
import { Controls } from "./controls";
import { Explanation } from "./explanation";
import { Button, Pane } from "./parts";
import { Problems } from "./problems";
import { Stack } from "./stack";
import { Toolbar } from "./toolbar";
import { Variables } from "./variables";

export function App(): JSX.Element {
  const hasListing = mode.value === "machine" && !isStackCode.value;
  return (
    <>
      <Toolbar />
      <Notice />
      <Controls />
      <main data-layout={hasListing ? "listing" : mode.value === "run" ? "run" : "steps"}>
        <Source />
        {hasListing && <Code />}
        <Caption />
        {mode.value !== "run" && <State />}
        <div class="streams">
          <Input />
          <Output />
        </div>
      </main>
      <Explanation />
      <p class="drop-here">{words.value.dropHere}</p>
    </>
  );
}

function Notice(): JSX.Element | null {
  if (!notice.value) return null;
  return (
    <div class="notice" role="alert">
      <p>{notice.value}</p>
      <Button label={words.value.close} icon="close" onClick={() => (notice.value = "")} />
    </div>
  );
}

function Source(): JSX.Element {
  const say = words.value;
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (parent.current) createSourceEditor(parent.current);
  }, []);
  const { problems, text, breakdown } = settled.value;
  const isClean = problems.length === 0 && text.trim() !== "" && !breakdown && !runTimeError.value;
  return (
    <Pane
      name="source"
      title={isStackCode.value ? say.stackCode : say.program}
      aside={isClean && <span class="clean">✓ {say.noProblems}</span>}
    >
      <div class="body editor" ref={parent} />
      <Problems />
    </Pane>
  );
}

function Code(): JSX.Element {
  const [title, listing] = [words.value.stackCode, timeline.value?.listing];
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => (parent.current && listing ? createListing(parent.current, listing, title) : undefined),
    [listing, title],
  );
  return (
    <Pane name="listing" title={title}>
      <div class="body editor" ref={parent} />
    </Pane>
  );
}

function State(): JSX.Element {
  const moment = position.value?.moment;
  if (mode.value === "machine") {
    return <Stack moment={moment && isOfMachine(moment) ? moment : undefined} />;
  }
  return <Variables moment={moment && !isOfMachine(moment) ? moment : undefined} />;
}

function Input(): JSX.Element {
  return (
    <Pane name="input" title={words.value.input}>
      <textarea
        class="body"
        aria-labelledby="input-title"
        placeholder={words.value.inputHint}
        spellcheck={false}
        autocapitalize="off"
        value={work.value.input}
        onInput={({ currentTarget }) => edit({ input: currentTarget.value })}
      />
    </Pane>
  );
}

function Output(): JSX.Element {
  const stepped = hasEnded.value ? timeline.value : position.value;
  const { output = "" } = (mode.value === "run" ? run.value : stepped) ?? {};
  const pane = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => {
    pane.current?.scrollTo(0, pane.current.scrollHeight);
  }, [output]);
  return (
    <Pane
      name="output"
      title={words.value.output}
      aside={isStale.value && <span class="stale">{words.value.staleOutput}</span>}
    >
      <pre class="body" ref={pane} tabIndex={0} role="region" aria-labelledby="output-title">
        {output}
      </pre>
    </Pane>
  );
}
