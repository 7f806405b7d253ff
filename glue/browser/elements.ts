// Creates elements and text, or patches the ones that are there. One routine does both: a new
// element is one that has no match.
import type { Pointer } from "../shared/instance.js";
import { type Value, readString, readValue, textOf } from "../shared/memory.js";
import { HTML, namespaceOf } from "../shared/namespaces.js";
import { placeChildren } from "./arrange.js";
import { applyWritten } from "./attributes.js";
import { binding, onChange } from "./bindings.js";
import { PATCHES, frame, parentFrame, popFrame, pushFrame } from "./frames.js";
import { type Item, TEXT, childrenOf, track } from "./items.js";
import { takeMatch } from "./matching.js";

function namespaceHere(tag: string): string {
  const { _container: parent, _written: written } = parentFrame();
  // An open element has yet to be given its attributes.
  const encoding = written.encoding ?? parent.getAttribute?.("encoding");
  return namespaceOf(tag, parent.localName, parent.namespaceURI, encoding);
}

/** The name to match an element by, so that an HTML link never stands in for an SVG one. */
export function qualify(tag: string, namespace: string | null): string {
  return namespace == HTML ? tag : tag + namespace;
}

export function openElement(tagPointer: Pointer, keyPointer: Pointer): void {
  const tag = readString(tagPointer);
  const key = PATCHES ? readValue(keyPointer) : null;
  if (LINKED.enableNamespaces) {
    const namespace = namespaceHere(tag);
    if (namespace != HTML) {
      const name = qualify(tag, namespace);
      return enterElement(
        takeMatch(name, key) ?? track(document.createElementNS(namespace, tag), name, key),
      );
    }
  }
  enterElement(takeMatch(tag, key) ?? track(document.createElement(tag), tag, key));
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
  if (LINKED.beginBinding && binding) bindText(item._node!);
}

export function bindText(node: Node): void {
  onChange((value) => setText(node, value));
}
