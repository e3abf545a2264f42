// Holds one instance of the module, and answers requests in order.

import { answer, initSync } from "../../out/doblock.js";
import type { Breakdown, FromWorker, ToWorker } from "./protocol";

const MILLISECONDS_BETWEEN_OUTPUTS = 50;
/** WebAssembly never gives memory back, so a worker that has grown past this is replaced. */
const BLOATED_BYTES = 128 << 20;

let memory: WebAssembly.Memory | undefined;
let unsent: number[] = [];
let lastSent = 0;

function send(message: FromWorker): void {
  postMessage(message);
}

function sendOutput(): void {
  if (unsent.length > 0) send({ output: Uint8Array.from(unsent) });
  unsent = [];
  lastSent = performance.now();
}

/** What the module imports. */
const host = {
  write(bytes: Uint8Array): void {
    for (const byte of bytes) unsent.push(byte);
  },
  /** Every loop and call reads the clock now and then, so no output waits for long. */
  milliseconds(): number {
    const now = performance.now();
    if (now - lastSent > MILLISECONDS_BETWEEN_OUTPUTS) sendOutput();
    return now;
  },
};
Object.assign(globalThis, { host });

function isBloated(): boolean {
  return (memory?.buffer.byteLength ?? 0) > BLOATED_BYTES;
}

function causeOf(error: unknown): Breakdown {
  // Firefox has its own name for a stack overflow.
  const isOverflow = error instanceof Error && ["RangeError", "InternalError"].includes(error.name);
  if (isOverflow) return "stack";
  console.error(error);
  return isBloated() ? "memory" : "crash";
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) {
    memory = initSync(data).memory;
    return;
  }
  let reply: FromWorker;
  try {
    reply = { answer: answer(data.request, data.bytes), isBloated: isBloated() };
  } catch (error) {
    reply = { breakdown: causeOf(error) };
  }
  sendOutput();
  send(reply);
});
