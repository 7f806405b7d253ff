// Finds the old child that a new one takes over: by key or id if it has one, else by tag and order.
import { Fault } from "../shared/fault-catalogue.js";
import { report } from "../shared/faults.js";
import type { Value } from "../shared/memory.js";
import { PATCHES, frame } from "./frames.js";
import type { Item, Tag } from "./items.js";

function identity(tag: Tag | undefined, key: Value | undefined): string {
  return key == null ? `${tag}` : tag + " " + key;
}

export function takeMatch(tag: Tag, key: Value = null): Item | undefined {
  const old = PATCHES && frame._old;
  if (!old) return;
  if (!frame._pool) {
    const next = old[frame._matched];
    if (!next) return;
    if (next._tag === tag && next._key === key) {
      frame._matched++;
      return next;
    }
    const pool = (frame._pool = new Map<string, Item[]>());
    // Backwards, so that `pop` gives the earliest.
    for (let index = old.length; index-- > frame._matched;) {
      const item = old[index];
      const name = identity(item._tag, item._key);
      if (item._tag && !pool.get(name)?.push(item)) pool.set(name, [item]);
    }
  }
  return frame._pool.get(identity(tag, key))?.pop();
}

export function warnOfDuplicateKeys(items: Item[]): void {
  const seen = new Set<string>();
  for (const { _tag: tag, _key: key } of items) {
    if (key == null) continue;
    if (seen.has(identity(tag, key))) report(Fault.DuplicateKey, key);
    seen.add(identity(tag, key));
  }
}
