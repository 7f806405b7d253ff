// Templates for shapes that repeat, and their copies. assembly/dom/clone.ts is the other side.
import type { Pointer } from "../shared/instance.js";
import { readString, readValue, textOf } from "../shared/memory.js";
import { placeChildren } from "./arrange.js";
import { binding } from "./bindings.js";
import { bindText, enterElement, finishElement, nameHere, setText } from "./elements.js";
import { frame, parentFrame, popFrame, pushFrame } from "./frames.js";
import { type Item, itemOf, track } from "./items.js";
import { takeMatch } from "./matching.js";
import { removeNode } from "./members.js";

interface Template {
  /** Missing if a hole cannot be reached. */
  _root?: Item;
  /** Each finds one more node of a copy: the first child or the next sibling of an earlier one. */
  _steps: [from: number, inwards: boolean][];
  /** The holes, last first: their twins in the template, and which of those nodes each is. */
  _twins: Item[];
  _places: number[];
}

/** Conditions in a row can multiply its shapes, so they are forgotten when there are this many. */
const MAX_TEMPLATES = 500;

/** Null for a shape that has been seen only once. */
const templates = new Map<number, Template | null>();
let drawing: Template;
/** While a template is drawn: the document that its elements are made in. */
export let templateDocument: Document | undefined;

export function openTemplate(shape: number): boolean {
  const template = templates.get(shape);
  if (template || (LINKED.isAdopting && frame._found)) return false;
  if (templates.size >= MAX_TEMPLATES) templates.clear();
  templates.set(
    shape,
    template === null ? (drawing = { _steps: [], _twins: [], _places: [] }) : null,
  );
  if (template !== null) return false;
  // The template is drawn as if it were here, which matters only for its namespace.
  const parent = LINKED.enableNamespaces ? parentFrame() : frame;
  pushFrame({}, parent._container, frame._region);
  if (LINKED.enableNamespaces) frame._written = parent._written;
  // There nothing loads or plays, and no custom element is constructed.
  templateDocument = document.createElement("template").content.ownerDocument;
  return true;
}

export function markHole(): void {
  drawing._twins.unshift(frame._children.at(-1) ?? frame._item);
}

export function closeTemplate(): void {
  templateDocument = undefined;
  const root = (drawing._root = popFrame()._children[0]);
  const reached: Node[] = [root._node!];
  const reach = (node: Node | null): number => {
    // The content of a `template` element has no parent.
    if (!node) drawing._root = undefined;
    else if (!reached.includes(node)) {
      const previous = node.previousSibling;
      drawing._steps.push([reach(previous ?? node.parentNode), !previous]);
      reached.push(node);
    }
    return reached.indexOf(node!);
  };
  drawing._places = drawing._twins.map((twin) => reach(twin._node!));
}

export function openClone(shape: number, tag: Pointer, key: Pointer): boolean {
  if (LINKED.isAdopting && frame._found) return false;
  const template = templates.get(shape);
  const root = template?._root;
  if (!root || (LINKED.enableNamespaces && root._tag != nameHere(readString(tag)))) return false;
  const copy = document.importNode(root._node!, true);
  const item = pair(track(copy, root._tag, readValue(key)), root);
  frame._children.push(item);
  pushFrame(item, copy as Element, frame._region);
  // All are found first, since filling one may add nodes on the way to another.
  const nodes = [copy];
  for (const step of template._steps) {
    const from = nodes[step[0]];
    nodes.push((step[1] ? from.firstChild : from.nextSibling)!);
  }
  frame._holes = template._places.map((place) => nodes[place]);
  frame._twins = template._twins;
  if (LINKED.openOldRow && key)
    item._copy = { _shape: shape, _holes: [...frame._holes], _twins: frame._twins };
  return true;
}

/** As in assembly/host/clones.ts. */
const enum OldRow {
  None,
  Open,
  Copy,
}

let oldCopy: Item;

export function openOldRow(tag: Pointer, key: Pointer): OldRow {
  const item = frame._old && takeMatch(nameHere(readString(tag)), readValue(key));
  if (!item) return OldRow.None;
  // A full patch takes the twin. A hole for a child is gone, and other script may replace a text.
  if (item._twin && item._copy?._holes.every((node) => node.isConnected)) {
    oldCopy = item;
    return OldRow.Copy;
  }
  enterElement(item);
  return OldRow.Open;
}

export function reopenClone(shape: number): boolean {
  const copy = oldCopy._copy!;
  if (copy._shape != shape) {
    oldCopy._copy = undefined;
    enterElement(oldCopy);
    return false;
  }
  frame._children.push(oldCopy);
  pushFrame(oldCopy, oldCopy._node as Element, frame._region);
  frame._holes = [...copy._holes];
  frame._twins = copy._twins;
  return true;
}

export function closeClone(): void {
  popFrame();
}

export function fillText(_name: Pointer, value: Pointer): void {
  const node = frame._holes!.pop()!;
  if (LINKED.openOldRow && frame._item._copy) setText(node, readValue(value));
  else node.nodeValue = textOf(readValue(value));
  if (LINKED.beginBinding && binding) bindText(node);
}

export function openHole(key: Pointer): void {
  const node = frame._holes!.pop()!;
  const twin = frame._twins![frame._holes!.length];
  const item = itemOf(node);
  // Another id makes another element, which only a full patch sees to.
  if (LINKED.openOldRow && key && item != frame._item) frame._item._copy = undefined;
  if (twin._written)
    (LINKED.openOldRow && item._twin ? item : pair(item, twin))._key = readValue(key);
  pushFrame(item, (twin._written ? node : node.parentNode) as Element, frame._region);
}

export function closeHole(): void {
  const closed = popFrame();
  const node = closed._item._node!;
  if (closed._item._twin) return finishElement(closed);
  placeChildren(closed, undefined, node);
  removeNode(node);
}

/** A copy is as its twin in the template was left. */
function pair(item: Item, twin: Item): Item {
  item._tag = twin._tag;
  item._written = twin._written;
  item._hasChildren = twin._hasChildren;
  item._twin = twin;
  return item;
}

/**
 * Most elements of a copy have no record until their parent is first patched. They get the one of
 * their twin, which also tells them from elements that other script has added since.
 */
export function pairChildren(parent: Item, children: Item[]): void {
  let next = (parent._twin!._node as Element).firstElementChild;
  for (const child of children) {
    if (!next) break;
    const twin = itemOf(next);
    if (!child._tag && (child._node as Element | undefined)?.localName == next.localName) {
      pair(child, twin);
    }
    if (child._twin == twin) next = next.nextElementSibling;
  }
}
