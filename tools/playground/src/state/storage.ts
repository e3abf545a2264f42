// What outlives a reload. A browser may refuse any of it.

const PREFIX = "doblock.";

/** A tab keeps its own copy, so that two tabs do not swap their work at a reload. */
const STORES = ["sessionStorage", "localStorage"] as const;
type Store = (typeof STORES)[number];

export function recall(key: string, stores: readonly Store[] = STORES): unknown {
  try {
    const texts = stores.map((store) => window[store].getItem(PREFIX + key));
    return JSON.parse(texts.find((text) => text !== null) ?? "null");
  } catch {
    return null;
  }
}

/** Whether it was kept. */
export function keep(key: string, value: unknown, stores: readonly Store[] = STORES): boolean {
  try {
    for (const store of stores) window[store].setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
