// The page's side of a worker.

import { fromBase64, inflate } from "../bytes";
import type { Actions, Breakdown, FromWorker, ToWorker } from "./protocol";

/** A run ends itself after ten seconds. This is for what never reads the clock. */
const PATIENCE_MILLISECONDS = 30_000;

export interface Subject {
  locale: string;
  language: string;
  text: string;
  /** The input, or the file to decode. */
  bytes?: Uint8Array;
}

export type Reply<Answer> = ({ answer: Answer } | { breakdown: Breakdown }) & {
  output: Uint8Array;
};

let compiled: Promise<WebAssembly.Module> | undefined;
let script: string | undefined;

async function compile(): Promise<WebAssembly.Module> {
  const packed = fromBase64(document.getElementById("module")?.textContent ?? "");
  return WebAssembly.compile(await inflate(packed, "gzip"));
}

/** Takes one request at a time. After a breakdown, the next gets a new worker. */
export class Client {
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #abandon: (() => void) | undefined;
  #stops = 0;

  ask<Name extends keyof Actions>(
    name: Name,
    details: Actions[Name][0],
    { bytes = new Uint8Array(), ...subject }: Subject,
    onOutput?: (soFar: Uint8Array) => void,
  ): Promise<Reply<Actions[Name][1]>> {
    const request = JSON.stringify({ ...subject, action: { [name]: details } }, wellFormed);
    const stops = this.#stops;
    const reply = this.#queue.then(async (): Promise<Reply<Actions[Name][1]>> => {
      const module = await (compiled ??= compile());
      if (stops !== this.#stops) return { breakdown: "stopped", output: new Uint8Array() };
      return this.#exchange((this.#worker ??= start(module)), { request, bytes }, onOutput);
    });
    this.#queue = reply;
    return reply;
  }

  /** Ends the request under way, and those that wait. */
  stop(): void {
    this.#stops += 1;
    this.#abandon?.();
  }

  #exchange<Answer>(
    worker: Worker,
    message: ToWorker,
    onOutput?: (soFar: Uint8Array) => void,
  ): Promise<Reply<Answer>> {
    return new Promise((resolve) => {
      let output: Uint8Array = new Uint8Array();
      const settle = (result: { answer: Answer } | { breakdown: Breakdown }, keep = false) => {
        clearTimeout(timer);
        this.#abandon = undefined;
        worker.onmessage = worker.onerror = null;
        if (!keep) {
          worker.terminate();
          this.#worker = undefined;
        }
        resolve({ ...result, output });
      };
      const timer = setTimeout(() => settle({ breakdown: "timedOut" }), PATIENCE_MILLISECONDS);
      this.#abandon = () => settle({ breakdown: "stopped" });
      worker.onerror = () => settle({ breakdown: "crash" });
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if ("output" in data) {
          output = joined(output, data.output);
          onOutput?.(output);
        } else if ("answer" in data) {
          settle({ answer: JSON.parse(data.answer) as Answer }, !data.isBloated);
        } else {
          settle(data);
        }
      };
      worker.postMessage(message);
    });
  }
}

function start(module: WebAssembly.Module): Worker {
  script ??= URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
  const worker = new Worker(script);
  worker.postMessage({ module } satisfies ToWorker);
  return worker;
}

/** Half of a surrogate pair has no UTF-8. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** Checks, decodes and explains, even while a program runs. */
export const reader = new Client();
export const runner = new Client();
