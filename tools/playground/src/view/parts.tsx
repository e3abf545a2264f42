// Small pieces that several views use.

import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Target } from "../engine/protocol";
import { explain } from "../state/explaining";
import { words } from "../state/settings";

/** Strokes on a grid of 24. */
const ICONS = {
  rewind: "M6 5v14M18 5l-8 7 8 7",
  backOver: "M20 14a8 8 0 0 0-15-3M4 6v6h6M12 18v.1",
  back: "M15 5l-7 7 7 7",
  forward: "M9 5l7 7-7 7",
  over: "M4 14a8 8 0 0 1 15-3M20 6v6h-6M12 18v.1",
  out: "M12 15V4M7 9l5-5 5 5M12 20v.1",
  resume: "M18 5v14M6 5l8 7-8 7",
  play: "M7 4l13 8-13 8z",
  pause: "M8 5v14M16 5v14",
  stop: "M6 6h12v12H6z",
  close: "M6 6l12 12M18 6L6 18",
  colours: "M20 14A8.5 8.5 0 1 1 10 4a7 7 0 0 0 10 10z",
  help: "M9 9a3 3 0 1 1 4.5 2.6c-1 .6-1.5 1.2-1.5 2.4M12 18v.1",
  smaller: "M3 18l4-10 4 10M4.5 15h5M15 12h6",
  larger: "M2 19L7.5 5 13 19M4 15h7M16 12h6M19 9v6",
};

interface ButtonProps {
  label: string;
  icon?: keyof typeof ICONS;
  /** Whether a button with an icon shows its label too. */
  isLabelled?: boolean;
  isMain?: boolean;
  /** It keeps the focus, as a disabled button would not. */
  isIdle?: boolean;
  onClick: () => unknown;
}

export function Button(props: ButtonProps): JSX.Element {
  const { label, icon, isLabelled = !icon, isMain, isIdle, onClick } = props;
  return (
    <button
      type="button"
      class={isMain ? "main" : undefined}
      aria-label={label}
      title={isLabelled ? undefined : label}
      aria-disabled={isIdle}
      onClick={() => isIdle || onClick()}
    >
      {icon && (
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d={ICONS[icon]} />
        </svg>
      )}
      {isLabelled && <span>{label}</span>}
    </button>
  );
}

interface PaneProps {
  name: string;
  title: string;
  /** Beside the title. */
  aside?: ComponentChildren;
  children: ComponentChildren;
}

export function Pane({ name, title, aside, children }: PaneProps): JSX.Element {
  return (
    <section class={`pane ${name}`}>
      <header>
        <h2 id={`${name}-title`}>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

interface DialogProps {
  title: string;
  onClose: () => void;
  children: ComponentChildren;
}

export function Dialog({ title, onClose, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  const close = () => dialog.current?.close();
  return (
    <dialog
      ref={dialog}
      aria-label={title}
      onClose={onClose}
      onMouseDown={({ target }) => target === dialog.current && close()}
    >
      <header>
        <h2>{title}</h2>
        <Button label={words.value.close} icon="close" onClick={close} />
      </header>
      <div class="content" tabIndex={0}>
        {children}
      </div>
    </dialog>
  );
}

/** Opens the explanation of a code, a clause or a decision. */
export function Topic({ id, label = id }: { id: string; label?: string }): JSX.Element {
  return (
    <button
      type="button"
      class="link"
      title={words.value.explain(id)}
      onClick={() => void explain(id)}
    >
      {label}
    </button>
  );
}

/** A message, with what it quotes in backticks set as code, and its codes as links. */
export function Prose({ text }: { text: string }): JSX.Element {
  const pieces = text.split(/(`[^`]+`|\b[EW]\d{4}\b)/).map((piece, index) => {
    if (index % 2 === 0) return piece;
    return piece.startsWith("`") ? <code>{piece.slice(1, -1)}</code> : <Topic id={piece} />;
  });
  return <>{pieces}</>;
}

/** The variable that a reference stands for. */
export function Reference({ target: { name, owner, depth } }: { target: Target }): JSX.Element {
  return (
    <span class="reference">
      <abbr title={words.value.standsFor}>→</abbr> <code>{name}</code>
      {owner !== null && ` ${words.value.within(frameName(owner, depth))}`}
    </span>
  );
}

/** The number tells the calls of a recursion apart. */
export function frameName(name: string, depth: number): string {
  return depth > 0 ? `${name} #${depth}` : name || words.value.bottomFrame;
}

/** Stands for what a picture has no room for. */
export function Gap({ text }: { text: string }): JSX.Element {
  return <p class="gap">⋮ {text}</p>;
}

/** Scrolls `pane` as little as it takes to show `inner`, and never the page. */
export function keepInSight(pane: HTMLElement | null, inner: Element | null | undefined): void {
  if (!pane || !inner) return;
  const [outer, { top, bottom, height }] = [
    pane.getBoundingClientRect(),
    inner.getBoundingClientRect(),
  ];
  const margin = Math.min(2 * height, outer.height / 4);
  if (top - margin < outer.top) pane.scrollTop -= outer.top - top + margin;
  else if (bottom + margin > outer.bottom) pane.scrollTop += bottom + margin - outer.bottom;
}
