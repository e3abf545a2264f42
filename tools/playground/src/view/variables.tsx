// The calls under way, innermost first, and their variables.

import { Fragment, type JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { CallFrame, Moment, SourcePicture, Value, Variable } from "../engine/protocol";
import { words } from "../state/settings";
import { Elements } from "./grid";
import { frameName, Gap, keepInSight, Pane, Reference } from "./parts";

const variablesOf = (frame: CallFrame) => [...frame.parameters, ...frame.locals];

export function Variables({ moment }: { moment: Moment<SourcePicture> | undefined }): JSX.Element {
  const say = words.value;
  const pane = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const find = (selector: string) => pane.current?.querySelector(selector);
    keepInSight(pane.current, find(".changed") ?? find("h3"));
  }, [moment]);

  const { frames = [], globals = [] } = moment?.now ?? {};
  const cards = frames.map((frame, index) => {
    const { depth, name, line } = frame;
    const old = moment?.before?.frames.find(
      (each) => each.depth === depth && each.name === name && each.line === line,
    );
    const hidden = depth - 1 - (frames[index - 1]?.depth ?? -1);
    return (
      <Fragment key={depth}>
        <section class={depth === moment?.depth ? "call running" : "call"}>
          <h3>
            {frameName(name, depth)} {line !== null && <small>{say.calledAt(line)}</small>}
          </h3>
          <Table variables={variablesOf(frame)} before={old && variablesOf(old)} />
        </section>
        {hidden > 0 && <Gap text={say.moreCalls(hidden)} />}
      </Fragment>
    );
  });
  return (
    <Pane name="state" title={say.variables}>
      <div
        class="body variables"
        ref={pane}
        tabIndex={0}
        role="region"
        aria-labelledby="state-title"
      >
        {cards.reverse()}
        {globals.length > 0 && (
          <section class="call globals">
            <h3>{say.globals}</h3>
            <Table variables={globals} before={moment?.before?.globals} />
          </section>
        )}
      </div>
    </Pane>
  );
}

function Table(props: { variables: Variable[]; before: Variable[] | undefined }): JSX.Element {
  return (
    <dl>
      {props.variables.map(({ name, constant, target, value }, index) => (
        <div class={constant ? "variable constant" : "variable"} data-name={name}>
          <dt>{name}</dt>
          <dd>
            {value.kind !== "scalar" && target && <Reference target={target} />}
            <Shown value={value} before={props.before?.[index]?.value} />
            {value.kind === "scalar" && target && <Reference target={target} />}
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Shown({ value, before }: { value: Value; before: Value | undefined }): JSX.Element {
  switch (value.kind) {
    case "scalar": {
      const old = before?.kind === "scalar" && before.text !== value.text ? before.text : undefined;
      return (
        <>
          <span class={old === undefined ? "value" : "value changed"}>{value.text}</span>
          {old !== undefined && <small class="was">{words.value.was(old)}</small>}
        </>
      );
    }
    case "record": {
      const fields = (record: Value & { kind: "record" }) =>
        record.fields.map(([name, value]) => ({
          name: `.${name}`,
          value,
          constant: false,
          target: null,
        }));
      const old = before?.kind === "record" ? fields(before) : undefined;
      return <Table variables={fields(value)} before={old} />;
    }
    case "grid":
      return <Elements grid={value} before={before?.kind === "grid" ? before : undefined} />;
  }
}
