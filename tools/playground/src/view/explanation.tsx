// The rule behind a code, a clause or a decision, with examples from the suite.

import type { JSX } from "preact";
import type { Section } from "../engine/protocol";
import { explanation } from "../state/explaining";
import { words } from "../state/settings";
import { replace } from "../state/work";
import { Button, Dialog, Prose } from "./parts";

const close = () => (explanation.value = undefined);

export function Explanation(): JSX.Element | null {
  if (!explanation.value) return null;
  const { topic, sections } = explanation.value;
  return (
    <Dialog key={topic} title={topic} onClose={close}>
      {sections.length === 0 && <p>{words.value.unknownTopic}</p>}
      {sections.map((section) => (
        <article class={section.kind}>
          <Content section={section} />
        </article>
      ))}
    </Dialog>
  );
}

function Heading({ label, text }: { label: string; text: string }): JSX.Element {
  return (
    <h3>
      <small>{label}</small> <Prose text={text} />
    </h3>
  );
}

function Paragraph({ text }: { text: string }): JSX.Element {
  return (
    <p>
      <Prose text={text} />
    </p>
  );
}

function Content({ section }: { section: Section }): JSX.Element {
  const say = words.value;
  switch (section.kind) {
    case "code":
      return (
        <>
          <Heading label={section.id} text={section.message} />
          <Paragraph text={say.about[section.about]} />
        </>
      );
    case "clause":
      return (
        <>
          <Heading label={say.clauseHeading(section.id)} text={section.title} />
          <Paragraph text={section.rule} />
        </>
      );
    case "decision":
      return (
        <>
          <Heading label={say.decisionHeading(section.id)} text={section.question} />
          <Paragraph text={section.answer} />
          <Paragraph text={`${say.reason} ${section.reason}`} />
          {section.rejected.length > 0 && (
            <details>
              <summary>{say.turnedDown}</summary>
              {section.rejected.map((reading) => (
                <Paragraph text={reading} />
              ))}
            </details>
          )}
        </>
      );
    case "example":
      return <Example example={section} />;
  }
}

function Example({ example }: { example: Section & { kind: "example" } }): JSX.Element {
  const say = words.value;
  const { language, shows, text, input, output, codes } = example;
  const open = () => {
    replace({ language, text, input, isOwn: false });
    close();
  };
  return (
    <>
      <Heading label={say.example} text={shows} />
      <pre>{text}</pre>
      {input && <pre data-label={say.input}>{input}</pre>}
      {output && <pre data-label={say.output}>{output}</pre>}
      {codes.length > 0 && <Paragraph text={`${say.gives} ${codes.join(", ")}.`} />}
      <Button label={say.openExample} onClick={open} />
    </>
  );
}
