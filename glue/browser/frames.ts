// The host's position in the page: a stack with a frame for each open element and region.
import * as faults from "../shared/faults.js";
import type { Pointer } from "../shared/instance.js";
import type { Item, Region, Written } from "./items.js";
import type { ServerNodes } from "./server-nodes.js";

export interface Frame {
  _up: Frame;
  /** The element or region that is open. */
  _item: Item;
  /** The node that its children go in. */
  _container: Element;
  /** The region of the mount that is rendering. */
  _region: Region;
  /** The children so far. */
  _children: Item[];

  /** The children that it had, if it is being patched. */
  _old?: Item[];
  /** How many of those were taken over in order. */
  _matched: number;
  /** The rest of them by key, or else by tag, once the order has broken. */
  _pool?: Map<unknown, Item | undefined>;

  /** The children that a server wrote, if those are being adopted. Regions share their element's. */
  _found?: ServerNodes;

  /** What the chain has set so far. It is applied on closing, so its order does not matter. */
  _written: Written;
  _classes?: string[];
  /** The bindings among that, by the same names. */
  _bindings?: Record<string, Pointer>;
  /** Runs on closing, when attributes and children are in place. */
  _finishers?: (() => void)[];

  /** For a copy of a template: the nodes that are still to fill, and their twins. Last first. */
  _holes?: ChildNode[];
  _twins?: Item[];
}

export let frame: Frame;

/** Whether the app can render anything twice. One that cannot links no patching code. */
export const PATCHES =
  LINKED.reopenRegion ||
  LINKED.isAdopting ||
  LINKED.openClone ||
  (LINKED.beginBinding && LINKED.writeMarkup);

/** Whether a chain can do more to an element than set attributes. That takes effects and finishers. */
export const HAS_EFFECTS =
  LINKED.writeProperty ||
  LINKED.writeStyle ||
  LINKED.writeFieldState ||
  LINKED.writeBoundField ||
  LINKED.writeRef ||
  LINKED.writeAttribute ||
  LINKED.writeUnsafeAttribute;

export function pushFrame(item: Item, container: Element, region: Region, old?: Item[]): void {
  frame = {
    _up: frame,
    _item: item,
    _container: container,
    _region: region,
    _children: [],
    _old: old,
    _matched: 0,
    _written: {},
  };
  if (LINKED.isAdopting && !old && !item._isRoot) {
    frame._found = item._items ? frame._up?._found : item._found;
  }
}

export function popFrame(): Frame {
  const closed = frame;
  frame = closed._up;
  return closed;
}

/**
 * The frame whose container new nodes end up in. That is not the top one's while a component that
 * moves to another parent is patched, as its nodes have yet to follow.
 */
export function parentFrame(): Frame {
  let open = frame;
  while (
    open._item._items &&
    (open._old ? open._up?._children.at(-1) == open._item : !open._item._isRoot)
  ) {
    open = open._up;
  }
  return open;
}

export function onClose(finisher: () => void): void {
  (frame._finishers ??= []).push(finisher);
}

/** A trap leaves open the frames that it unwinds past. */
export function invokeAndCatch(callback: Pointer, argument: Pointer): boolean {
  const before = frame;
  const succeeded = faults.invokeAndCatch(callback, argument);
  frame = before;
  return succeeded;
}
