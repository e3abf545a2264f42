// The top of the page: what to work on, and how it looks.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { STACK_CODE } from "../engine/protocol";
import { type Example, examples } from "../examples";
import { changeZoom, locale, switchColours, switchLocale, words } from "../state/settings";
import { makeLink, openFiles, saveFile } from "../state/sharing";
import { chooseLanguage, earlier, language, languages, replace } from "../state/work";
import { Button, Dialog, Prose } from "./parts";

const MAX_TITLE_LENGTH = 40;

function choices(): { id: string; title: string }[] {
  return [...languages.value, { id: STACK_CODE, title: words.value.stackCode }];
}

export function Toolbar(): JSX.Element {
  const say = words.value;
  const picker = useRef<HTMLInputElement>(null);
  return (
    <header class="toolbar">
      <h1>
        doblock <span>playground</span>
      </h1>
      <div class="group menus">
        <select
          aria-label={say.language}
          value={language.value}
          onChange={({ currentTarget }) => chooseLanguage(currentTarget.value)}
        >
          {choices().map(({ id, title }) => (
            <option value={id}>{title}</option>
          ))}
        </select>
        <Examples />
      </div>
      <div class="group">
        <Button label={say.open} onClick={() => picker.current?.click()} />
        <input
          ref={picker}
          type="file"
          multiple
          hidden
          onChange={({ currentTarget }) => {
            void openFiles([...(currentTarget.files ?? [])]);
            currentTarget.value = "";
          }}
        />
        <Button label={say.save} onClick={saveFile} />
        <Share />
      </div>
      <div class="group settings">
        <Button label={say.smaller} icon="smaller" onClick={() => changeZoom(-1)} />
        <Button label={say.larger} icon="larger" onClick={() => changeZoom(1)} />
        <Button label={say.colours} icon="colours" onClick={switchColours} />
        <Button label={say.otherLocale} onClick={switchLocale} />
        <Help />
      </div>
    </header>
  );
}

function Examples(): JSX.Element {
  const known = examples(locale.value);
  const own = earlier.value.map((work): Example => {
    return { title: work.text.trim().replace(/\s+/g, " ").slice(0, MAX_TITLE_LENGTH), work };
  });
  const all = [...known, ...own];
  const groups = [
    ...choices().map(({ id, title }) => ({
      title,
      members: known.filter(({ work }) => work.language === id),
    })),
    { title: words.value.earlierWork, members: own },
  ].filter(({ members }) => members.length > 0);
  // It keeps its choice while it has the focus, so that the arrow keys can walk through it.
  return (
    <select
      aria-label={words.value.examples}
      onBlur={({ currentTarget }) => (currentTarget.value = "")}
      onChange={({ currentTarget: { selectedIndex } }) => {
        const example = all[selectedIndex - 1];
        if (example) replace({ ...example.work });
      }}
    >
      <option value="">{words.value.examples}</option>
      {groups.map(({ title, members }) => (
        <optgroup label={title}>
          {members.map((member) => (
            <option>{member.title}</option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

function Share(): JSX.Element {
  const say = words.value;
  const [link, isCopied] = [useSignal(""), useSignal(false)];
  const share = async () => {
    link.value = await makeLink();
    try {
      await navigator.clipboard.writeText(link.value);
      isCopied.value = true;
    } catch {
      isCopied.value = false;
    }
  };
  return (
    <>
      <Button label={say.share} onClick={share} />
      {link.value && (
        <Dialog title={say.share} onClose={() => (link.value = "")}>
          <label>
            {say.link}
            <input readOnly value={link.value} onFocus={(event) => event.currentTarget.select()} />
          </label>
          <p role="status">{isCopied.value ? say.copied : say.copyByHand}</p>
          {location.protocol === "file:" && <p class="quiet">{say.localLink}</p>}
        </Dialog>
      )}
    </>
  );
}

function Help(): JSX.Element {
  const [say, isOpen] = [words.value, useSignal(false)];
  return (
    <>
      <Button label={say.help} icon="help" onClick={() => (isOpen.value = true)} />
      {isOpen.value && (
        <Dialog title={say.help} onClose={() => (isOpen.value = false)}>
          <dl class="keys">
            {say.keys.map(([keys, meaning]) => (
              <>
                <dt>{keys}</dt>
                <dd>{meaning}</dd>
              </>
            ))}
          </dl>
          <p>
            <Prose text={say.helpText} />
          </p>
        </Dialog>
      )}
    </>
  );
}
