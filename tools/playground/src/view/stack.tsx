// The machine's stack. It grows upwards, as it does on a blackboard.

import { Fragment, type JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Cell, MachinePicture, Moment, StackFrame } from "../engine/protocol";
import { words } from "../state/settings";
import { frameName, Gap, keepInSight, Pane, Reference } from "./parts";

/** After a long move most cells are new, and marking them would only hide their colours. */
const MAX_MARKED_AS_NEW = 3;

export function Stack({ moment }: { moment: Moment<MachinePicture> | undefined }): JSX.Element {
  const say = words.value;
  const pane = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const find = (selector: string) => pane.current?.querySelector(selector);
    // The later ones win, where there is no room for all.
    [".changed", ".accessed", ".cell"].forEach((each) => keepInSight(pane.current, find(each)));
  }, [moment]);

  const registers = moment && (
    <span class="registers">
      <b class="register top">S = {moment.now.top}</b>{" "}
      {moment.now.frameBase !== null && <b class="register base">D[1] = {moment.now.frameBase}</b>}
    </span>
  );
  return (
    <Pane name="state" title={say.stack} aside={registers}>
      <div class="body stack" ref={pane} tabIndex={0} role="region" aria-labelledby="state-title">
        {moment && <Frames moment={moment} />}
      </div>
    </Pane>
  );
}

function Frames({ moment }: { moment: Moment<MachinePicture> }): JSX.Element {
  const { frames, top, frameBase } = moment.now;
  if (frames.every(({ cells }) => cells.length === 0)) {
    return <p class="gap">{words.value.emptyStack}</p>;
  }
  const drawn = frames.map((frame, index) => {
    const hidden = frame.depth - 1 - (frames[index - 1]?.depth ?? -1);
    return (
      <Fragment key={frame.depth}>
        <Frame frame={frame} moment={moment} />
        {hidden > 0 && <Gap text={words.value.moreCalls(hidden)} />}
      </Fragment>
    );
  });
  return (
    <>
      {frameBase !== null && frameBase > top && (
        <div class="cell vacant">
          <span class="pointers">
            <b class="register base">D[1]</b>
          </span>
          <span class="address">{frameBase}</span>
          <span class="value" />
        </div>
      )}
      {drawn.reverse()}
    </>
  );
}

function Frame({ frame, moment }: { frame: StackFrame; moment: Moment<MachinePicture> }) {
  const { depth, name, cells } = frame;
  if (cells.length === 0) return null;
  const title = frameName(name ?? "", depth);
  const rows = cells.map((cell, index) => {
    const hidden = cell.address - 1 - (cells[index - 1]?.address ?? cell.address);
    return (
      <Fragment key={cell.address}>
        <Row cell={cell} moment={moment} />
        {hidden > 0 && <Gap text={words.value.moreCells(hidden)} />}
      </Fragment>
    );
  });
  return (
    <section class={depth === moment.depth ? "frame running" : "frame"}>
      <h3 title={title}>{title}</h3>
      <div>{rows.reverse()}</div>
    </section>
  );
}

function Row({ cell, moment: { now, before } }: { cell: Cell; moment: Moment<MachinePicture> }) {
  const say = words.value;
  const { address, value, role, name, character, target, dimension, returnsTo } = cell;
  const old = before?.frames.flatMap(({ cells }) => cells).find((each) => each.address === address);
  const isPushed = before && address > before.top && now.top - before.top <= MAX_MARKED_AS_NEW;
  const isChanged = old ? old.value !== value : isPushed;
  const isAccessed = address === now.accessed;
  return (
    <div class={`cell ${role}`}>
      <span class="pointers">
        {address === now.top && <b class="register top">S</b>}
        {address === now.frameBase && <b class="register base">D[1]</b>}
      </span>
      <span class="address">{address}</span>
      <span
        class={["value", isChanged && "changed", isAccessed && "accessed"]
          .filter(Boolean)
          .join(" ")}
        title={isAccessed ? say.accessed : value}
      >
        {value} {character !== null && <small>{character}</small>}
      </span>
      <span class="meaning">
        {name !== null && <code class="name">{name}</code>}{" "}
        <span class="role">{say.roles[role]}</span> {target && <Reference target={target} />}
        {dimension !== null && <span class="reference">{say.dimension(dimension)}</span>}
        {returnsTo !== null && <span class="reference">{say.returnsTo(returnsTo)}</span>}
      </span>
    </div>
  );
}
