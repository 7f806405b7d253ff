// What Mote remembers about the nodes that it has put on the page. It is only enough to find them
// again: a patch compares against the live DOM.
import type { Pointer } from "../shared/instance.js";
import type { Value } from "../shared/memory.js";
import type { Mounted } from "../shared/mounts.js";
import type { ServerNodes } from "./server-nodes.js";

/** Something that a chain did to an element, other than set an attribute. */
export interface Effect {
  /** Runs when a later chain for the element no longer does it. */
  _undo(): void;
  /** For a `select`: picks its option again, after the options have changed. */
  _restore?(): void;
}

/** Attribute values by name, and effects by a name that starts with a space. */
export type Written = Record<string, string | Effect>;

/** An element's name, or for a list, row or branch the id of its wasm class. */
export type Tag = string | number;

/** One child, as a chain sees it: a node, or a region of sibling nodes. */
export interface Item extends Mounted {
  /** A new child takes over the old one that has its tag and key. Components have no tag. */
  _tag?: Tag;
  _key?: Value;
  /** The region that this lies directly in, with no element between. */
  _outer?: Region;
  /** It goes at the next commit, unless something places it again. */
  _discarded?: boolean;
  /** While it waits to be matched: the next sibling that has its key, or its tag. */
  _nextInPool?: Item;
  /** While its siblings are arranged: its old index, counted from 1. */
  _position?: number;

  /** For a node: the node, and what its last chain wrote. */
  _node?: ChildNode;
  _written?: Written;
  /** Until a chain gives it children, whatever is inside belongs to someone else. */
  _hasChildren?: boolean;
  /** For a copy, until it is first patched: its original in the template. */
  _twin?: Item;
  /** For a copy that has a key: what it takes to fill its holes again. */
  _copy?: { _shape: number; _holes: ChildNode[]; _twins: Item[] };
  /** For an element that a server wrote, while it is being adopted: its children. */
  _found?: ServerNodes;
  /** The address of the wasm object behind the element's `Ref`. */
  _anchor?: Pointer;
  /** The component that put its id on the element. */
  _stampedBy?: Region;

  /** For a region: its content, which is never empty, so that it always has a place. */
  _items?: Item[];
}

export interface Region extends Item {
  _items: Item[];
  /** Counts renders. A listener from an earlier one is dead. */
  _pass: number;
}

export const TEXT = "#text";

/** A symbol, so that two apps on one page keep apart. */
const ITEM = Symbol();

type Tracked = Node & { [ITEM]?: Item };

export function track(node: ChildNode, tag?: Tag, key: Value = null): Item {
  // With the fields that every row gets, it keeps one compact layout.
  return ((node as Tracked)[ITEM] = LINKED.openClone
    ? {
        _node: node,
        _written: undefined,
        _hasChildren: false,
        _twin: undefined,
        _tag: tag,
        _key: key,
        _outer: undefined,
        _discarded: false,
      }
    : { _node: node, _tag: tag, _key: key });
}

/** Someone else's text can be taken over by a patch. Their elements never are. */
export function itemOf(node: ChildNode): Item {
  return (node as Tracked)[ITEM] ?? track(node, node.nodeType == 3 ? TEXT : undefined);
}

/** Stands in for the content of an empty region. It shows neither in HTML nor to `:empty`. */
export function placeholder(): Item {
  return track(new Text(), TEXT);
}

export function forEachNode(item: Item, visit: (node: ChildNode) => void): void {
  if (item._items) for (const inner of item._items) forEachNode(inner, visit);
  else visit(item._node!);
}

/** The first node of an item, or with `end` -1 its last. */
export function edgeOf(item: Item, end: 0 | -1): ChildNode {
  return item._items ? edgeOf(item._items.at(end)!, end) : item._node!;
}

/** The children that `parent` has now, with the nodes of each region as one item. */
export function childrenOf(parent: Node, withoutRoots?: boolean): Item[] {
  const items: Item[] = [];
  let last: Item | undefined;
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    let item = itemOf(node);
    while (item._outer) item = item._outer;
    if (item != last && !item._discarded && !(withoutRoots && item._isRoot))
      items.push((last = item));
  }
  return items;
}
