// Removal waits until the whole patch is done. assembly/core/commit.ts is the other side, and says why.
import { guard } from "../shared/faults.js";
import { type Pointer, wasm } from "../shared/instance.js";
import { roots } from "../shared/mounts.js";
import { muteFocus } from "./focus.js";
import { commitHead } from "./head.js";
import { type Item, childrenOf, edgeOf, forEachNode, placeholder } from "./items.js";
import { removeNode } from "./members.js";
import { pruneRefs } from "./refs.js";

let discarded: Item[] = [];
/** Those of the discarded that have yet to be searched for mounts. */
const unsearched: Item[] = [];
const waiting: (() => void)[] = [];

/**
 * Removes `item` at the commit. A render that drops a child disposes of its own mounts. With
 * `fromOutside` no owner knows of the removal, and none knows of a root inside either.
 */
export function discard(item: Item, fromOutside?: boolean): void {
  item._discarded = true;
  item._outer = undefined;
  discarded.push(item);
  if (fromOutside || roots > 1) unsearched.push(item);
}

/** Takes `item` out of the region that it is in, which must not be left without a node. */
export function vacate(item: Item): void {
  const outer = item._outer;
  if (!outer) return;
  const filler = placeholder();
  const first = edgeOf(item, 0);
  first.parentNode?.insertBefore(filler._node!, first);
  outer._items[outer._items.indexOf(item)] = filler;
  filler._outer = outer;
  item._outer = undefined;
  if (outer._isRoot && outer._items.length < 2) discard(outer, true);
}

export function afterCommit(callback: () => void): void {
  waiting.push(callback);
}

export function disposeDiscarded(dispose: Pointer): void {
  const search = (item: Item): void => {
    if (item._mount) wasm._invoke(dispose, item._mount);
    (item._items ?? childrenOf(item._node!)).forEach(search);
  };
  // An `onUnmount` may discard more, and this loop reaches those too.
  for (const item of unsearched) if (item._discarded) search(item);
  unsearched.length = 0;
}

export function finishCommit(): void {
  const items = discarded;
  discarded = [];
  const remove = (): void => {
    const nodes: ChildNode[] = [];
    for (const item of items) {
      if (item._discarded) forEachNode(item, (node) => nodes.push(node));
      // It may have been discarded twice.
      item._discarded = false;
    }
    if (!(LINKED.openClone && clearAtOnce(nodes))) for (const node of nodes) removeNode(node);
  };
  if (LINKED.writeListener || LINKED.subscribe) muteFocus(remove);
  else remove();
  if (LINKED.openHead) commitHead();
  if (LINKED.anchorResult) pruneRefs(items.length);
  // A callback may add more, or commit again.
  while (waiting.length) waiting.splice(0).forEach(guard);
}

/** Emptying a parent is faster than removing each row of a list. */
function clearAtOnce(nodes: ChildNode[]): boolean {
  const parent = nodes[1]?.parentNode;
  if (!parent) return false;
  // An empty list keeps its place with an empty text.
  const kept = parent.lastChild!.nodeValue === "" ? [parent.lastChild!] : [];
  const isAll =
    parent.childNodes.length == nodes.length + kept.length &&
    nodes.every((node) => node.parentNode == parent && node != kept[0]);
  if (isAll) parent.replaceChildren(...kept);
  return isAll;
}
