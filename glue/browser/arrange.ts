// Puts children in their new order with the fewest moves.
import { discard } from "./commit.js";
import { focusedNear, keepingState } from "./focus.js";
import { type Frame, PATCHES } from "./frames.js";
import { settleChildren } from "./hydration.js";
import { type Item, type Region, edgeOf, forEachNode } from "./items.js";
import { warnOfDuplicateKeys } from "./matching.js";

/** Makes the children of a closed frame those of its element, or of `region`. */
export function placeChildren(closed: Frame, region?: Region, end: Node | null = null): void {
  const items = closed._children;
  const old = PATCHES && closed._old;
  const container = closed._container;
  if (DEBUG) warnOfDuplicateKeys(items);
  if (old) {
    if (closed._matched < Math.max(old.length, items.length)) rearrange(closed, region);
  } else if (LINKED.isAdopting && closed._found) {
    if (!region) settleChildren(closed);
  } else if (!region) {
    for (const item of items) forEachNode(item, (node) => insert(container, node, end));
  }
  // A new region's nodes are inserted along with its siblings.
  for (const item of items) {
    item._outer = region;
    item._discarded = false;
  }
}

export function rearrange(
  closed: Pick<Frame, "_container" | "_children" | "_old">,
  region: Region | undefined,
): void {
  const container = closed._container;
  // A common start is left alone, so appending costs only what is new. Its last marks the place.
  const same = closed._children.findIndex((item, index) => item != closed._old![index]);
  const start = Math.max(same - 1, 0);
  const items = closed._children.slice(start);
  // Other script may have taken some away, and a component may have moved to another parent.
  const old = closed
    ._old!.slice(start)
    .filter((item) => item._outer == region && edgeOf(item, 0).parentNode == container);
  let end = old.length ? edgeOf(old.at(-1)!, -1).nextSibling : null;
  old.forEach((item, index) => (item._position = index + 1));

  // Forwards, because a `select` picks the first option that it is given.
  const staying = longestRun(aroundEditedField(items, container));
  let next = staying.pop();
  for (const item of items) {
    item._position = 0;
    if (item == next) {
      next = staying.pop();
    } else {
      forEachNode(item, (node) => {
        if (node == end) end = node.nextSibling;
        insert(container, node, next ? edgeOf(next, 0) : end);
      });
    }
  }
  for (const item of old) {
    if (item._position) discard(item);
    item._position = 0;
  }
}

/**
 * The old children that may stay where they are. Any move ends a composition, so the one that is
 * being typed in stays, and whatever has changed sides with it moves.
 */
function aroundEditedField(children: Item[], container: Element): Item[] {
  const field = focusedNear(container);
  const items = children.filter((item) => item._position);
  let fixed = -1;
  if (items[1] && field?.matches(":read-write")) {
    items.forEach((item, index) =>
      forEachNode(item, (node) => document.contains.call(node, field) && (fixed = index)),
    );
  }
  return items.filter(
    (item, index) => fixed < 0 || index < fixed == item._position! < items[fixed]._position!,
  );
}

/** The most items that are already in order, last first: a longest increasing subsequence. */
function longestRun(items: Item[]): Item[] {
  /** For each length, the index of the item that ends the best run of that length so far. */
  const ends: number[] = [];
  const before: number[] = [];
  items.forEach(({ _position: position }, index) => {
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (items[ends[middle]]._position! < position!) low = middle + 1;
      else high = middle;
    }
    before[index] = ends[low - 1];
    ends[low] = index;
  });
  const run: Item[] = [];
  for (let index = ends.at(-1)!; index >= 0; index = before[index]) run.push(items[index]);
  return run;
}

type MovingParent = Element & { moveBefore?(node: Node, before: Node | null): void };

/** Not 0 while nodes go in, which is when a custom element hears that it is connected. */
export let isInserting = 0;

export function insert(container: MovingParent, node: Node, before: Node | null): void {
  if (LINKED.registerElement) isInserting++;
  if (!PATCHES || !node.isConnected) container.insertBefore(node, before);
  // Unlike inserting, moving keeps focus, animations and the documents of frames. Firefox's
  // `moveBefore` loses scroll positions, which no cheap check shows, so only Chromium's is used.
  else if ((window as { chrome?: object }).chrome && container.moveBefore && container.isConnected)
    container.moveBefore(node, before);
  else keepingState(node, () => container.insertBefore(node, before));
  if (LINKED.registerElement) isInserting--;
}
