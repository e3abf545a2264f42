// Work that comes and goes as a link, a file or a paste.

import { batch, effect } from "@preact/signals";
import { deflate, fromBase64, inflate, toBase64Url } from "../bytes";
import { reader } from "../engine/client";
import { STACK_CODE } from "../engine/protocol";
import { locale, words } from "./settings";
import {
  asWork,
  edit,
  isStackCode,
  language,
  languages,
  type Mode,
  mode,
  notice,
  replace,
  type Work,
  work,
} from "./work";

/** The number is the format's: zlib over JSON, in base64 for URLs. */
const FRAGMENT = "#1/";
const MAX_SOURCE_BYTES = 16 << 20;

/** The work that the address bar holds. */
let linked: Work | undefined;

/** Puts the link in the address bar too. */
export async function makeLink(): Promise<string> {
  const shared = work.value;
  const { language, text, input } = shared;
  const packed = await deflate(JSON.stringify({ language, text, input, mode: mode.value }));
  const link = new URL(FRAGMENT + toBase64Url(packed), location.href).href;
  history.replaceState(null, "", link);
  linked = shared;
  return link;
}

export async function followLink(): Promise<void> {
  if (location.hash.length <= 1) return;
  try {
    if (!location.hash.startsWith(FRAGMENT)) throw new TypeError("another format");
    const packed = fromBase64(location.hash.slice(FRAGMENT.length));
    const json = new TextDecoder().decode(await inflate(packed, "deflate", MAX_SOURCE_BYTES));
    const shared = JSON.parse(json) as { mode?: Mode };
    const found = asWork(shared);
    const ids = [STACK_CODE, ...languages.value.map(({ id }) => id)];
    if (!found || !ids.includes(found.language)) throw new TypeError("no program");
    replace((linked = found), shared.mode);
  } catch {
    notice.value = words.value.damagedLink;
    forgetLink();
  }
}

function forgetLink(): void {
  linked = undefined;
  history.replaceState(null, "", location.href.split("#")[0]);
}

// A link that stayed after an edit would undo the edit at the next reload.
effect(() => {
  if (work.value !== linked && linked) forgetLink();
});

async function decode(name: string, bytes: Uint8Array) {
  const subject = { locale: locale.value, language: "", text: name, bytes };
  const reply = await reader.ask("decode", null, subject);
  return "answer" in reply ? reply.answer : { message: words.value.endings[reply.breakdown] };
}

/** A file named `.in`, or any that is dropped on the input box, is the input. */
export async function openFiles(files: File[], areInput = false): Promise<void> {
  const isInput = (file: File) => areInput || /\.in$/i.test(file.name);
  const chosen = [files.find((file) => !isInput(file)), files.find(isInput)];
  for (const file of chosen.filter((each) => each !== undefined)) {
    // One byte more than the limit is enough to be told that a file is too large.
    const content = await file
      .slice(0, MAX_SOURCE_BYTES + 1)
      .arrayBuffer()
      .catch(() => undefined);
    const decoded = content
      ? await decode(file.name, new Uint8Array(content))
      : { message: words.value.cannotRead };
    if ("message" in decoded) {
      notice.value = `${file.name}: ${decoded.message}`;
    } else if (isInput(file)) {
      edit({ input: decoded.text });
    } else {
      adopt(decoded.language, decoded.text, false);
    }
  }
}

/** Text that is pasted over all of `before` may be in another language. */
export async function paste(text: string, before: Work): Promise<void> {
  const decoded = await decode("", new TextEncoder().encode(text));
  const isCertain = "certain" in decoded && decoded.certain;
  if (work.value.text !== text || !isCertain) return;
  if (decoded.language === language.value && !isStackCode.value) return;
  batch(() => {
    // Undo will not bring it back, so it must go among the earlier work.
    work.value = before;
    adopt(decoded.language, text, true);
  });
}

/** The input stays: a student who compares a program with their code for it needs it again. */
function adopt(language: string, text: string, isOwn: boolean): void {
  const next = { language, text, input: work.value.input, isOwn };
  replace(next, language === STACK_CODE ? "machine" : undefined);
}

export function saveFile(): void {
  const extension = languages.value.find(({ id }) => id === language.value)?.extension ?? "obj";
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([work.value.text]));
  link.download = `${words.value.fileName}.${extension}`;
  link.click();
  URL.revokeObjectURL(link.href);
}
