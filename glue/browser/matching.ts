// Finds the old child that a new one takes over: by key or id if it has one, else by tag and order.
import { Fault } from "../shared/fault-catalogue.js";
import { report } from "../shared/faults.js";
import type { Value } from "../shared/memory.js";
import { PATCHES, frame } from "./frames.js";
import { adoptElement } from "./hydration.js";
import type { Item, Tag } from "./items.js";

export function takeMatch(tag: Tag, key: Value = null): Item | undefined {
  // The tags of texts and regions are numbers, or start with "#".
  if (LINKED.isAdopting && frame._found && /^[a-z]/i.test(`${tag}`)) {
    return adoptElement(frame._found, tag as string, key);
  }
  const old = PATCHES && frame._old;
  if (!old) return;
  if (!frame._pool) {
    const next = old[frame._matched];
    if (!next) return;
    if (next._tag === tag && next._key === key) {
      frame._matched++;
      return next;
    }
    const pool = (frame._pool = new Map<unknown, Item | undefined>());
    // Backwards, so that each chain starts with its earliest.
    for (let index = old.length; index-- > frame._matched;) {
      const item = old[index];
      const name = item._key ?? item._tag;
      item._nextInPool = pool.get(name);
      pool.set(name, item);
    }
  }
  let before: Item | undefined;
  let item = frame._pool.get(key ?? tag);
  while (item && (item._tag !== tag || item._key !== key)) item = (before = item)._nextInPool;
  if (item) {
    if (before) before._nextInPool = item._nextInPool;
    else frame._pool.set(key ?? tag, item._nextInPool);
    item._nextInPool = undefined;
  }
  return item;
}

export function warnOfDuplicateKeys(items: Item[]): void {
  const seen = new Set<string>();
  for (const { _tag: tag, _key: key } of items) {
    if (key == null) continue;
    const name = JSON.stringify([tag, key]);
    if (seen.has(name)) report(Fault.DuplicateKey, key);
    seen.add(name);
  }
}
