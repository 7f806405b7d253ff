// Creates elements and text, or patches the ones that are there. One routine does both: a new
// element is one that has no match.
import type { Pointer } from "../shared/instance.js";
import { type Value, readString, readValue, textOf } from "../shared/memory.js";
import { HTML, namespaceOf } from "../shared/namespaces.js";
import { placeChildren } from "./arrange.js";
import { applyWritten } from "./attributes.js";
import { PATCHES, frame, popFrame, pushFrame } from "./frames.js";
import { type Item, TEXT, childrenOf, track } from "./items.js";
import { takeMatch } from "./matching.js";

/** That the app imports this is all that matters: see `create`. */
export function enableNamespaces(): void {}

function create(tag: string): Element {
  if (LINKED.enableNamespaces) {
    const parent = frame._container;
    let open = frame;
    while (open._item._items && open._up?._container == parent) open = open._up;
    // An open element has yet to be given its attributes.
    const encoding = open._written.encoding ?? parent.getAttribute?.("encoding");
    const namespace = namespaceOf(tag, parent.localName, parent.namespaceURI, encoding);
    if (namespace != HTML) return document.createElementNS(namespace, tag);
  }
  return document.createElement(tag);
}

export function openElement(tagPointer: Pointer, keyPointer: Pointer): void {
  const tag = readString(tagPointer);
  const key = PATCHES ? readValue(keyPointer) : null;
  enterElement(takeMatch(tag, key) ?? track(create(tag), tag, key));
}

export function enterElement(item: Item): void {
  const element = item._node as Element;
  const container =
    item._tag == "template" ? ((element as HTMLTemplateElement).content ?? element) : element;
  const old = PATCHES && item._hasChildren ? childrenOf(container) : undefined;
  frame._children.push(item);
  pushFrame(
    item,
    container as Element,
    frame._region,
    old?.filter((child) => !child._isRoot),
  );
}

export function closeElement(): void {
  const closed = popFrame();
  const item = closed._item;
  // Attributes first: a `select` must know that it is `multiple` before it gets its options.
  applyWritten(item, closed._written);
  placeChildren(closed);
  if (PATCHES) item._hasChildren = closed._children.length > 0;
  closed._finishers?.forEach((finish) => finish());
}

export function setText(node: Node, value: Value): void {
  const text = textOf(value);
  if (node.nodeValue !== text) node.nodeValue = text;
}

export function writeText(_name: Pointer, pointer: Pointer): void {
  const value = readValue(pointer);
  let item = takeMatch(TEXT);
  if (item) setText(item._node!, value);
  else item = track(new Text(textOf(value)), TEXT);
  frame._children.push(item);
}
