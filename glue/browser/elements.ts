// Creates elements and text, or patches the ones that are there. One routine does both: a new
// element is one that has no match.
import type { Pointer } from "../shared/instance.js";
import { type Value, readString, readValue, textOf } from "../shared/memory.js";
import { HTML, namespaceOf } from "../shared/namespaces.js";
import { placeChildren } from "./arrange.js";
import { applyWritten } from "./attributes.js";
import { binding, onChange } from "./bindings.js";
import { pairChildren, templateDocument } from "./clones.js";
import {
  type Frame,
  HAS_EFFECTS,
  PATCHES,
  frame,
  parentFrame,
  popFrame,
  pushFrame,
} from "./frames.js";
import { type Item, TEXT, childrenOf, track } from "./items.js";
import { takeMatch } from "./matching.js";
import { reportAttributes } from "./mismatches.js";
import { adoptText } from "./server-nodes.js";
import { checkElement } from "./slips.js";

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

export function nameHere(tag: string): string {
  return LINKED.enableNamespaces ? qualify(tag, namespaceHere(tag)) : tag;
}

export function openElement(tagPointer: Pointer, keyPointer: Pointer): void {
  const tag = readString(tagPointer);
  const key = PATCHES ? readValue(keyPointer) : null;
  const name = nameHere(tag);
  enterElement(takeMatch(name, key) ?? track(create(tag, name), name, key));
}

function create(tag: string, name: string): Element {
  const owner = (LINKED.openTemplate && templateDocument) || document;
  if (!LINKED.enableNamespaces || name == tag) return owner.createElement(tag);
  return owner.createElementNS(name.slice(tag.length), tag);
}

export function openOldElement(tag: Pointer, key: Pointer): boolean {
  const item = frame._old && takeMatch(nameHere(readString(tag)), readValue(key));
  if (item) enterElement(item);
  return !!item;
}

export function enterElement(item: Item): void {
  const element = item._node as Element;
  const container =
    item._tag == "template" ? ((element as HTMLTemplateElement).content ?? element) : element;
  const old = PATCHES && item._hasChildren ? childrenOf(container, true) : undefined;
  if (LINKED.openClone && item._twin) {
    if (old) pairChildren(item, old);
    item._twin = undefined;
  }
  frame._children.push(item);
  pushFrame(item, container as Element, frame._region, old);
}

export function closeElement(): void {
  const closed = popFrame();
  if (PATCHES) closed._item._hasChildren = closed._children.length > 0;
  finishElement(closed);
}

export function finishElement(closed: Frame): void {
  if (DEBUG && LINKED.isAdopting && closed._found) reportAttributes(closed);
  if (DEBUG) checkElement(closed);
  // Attributes first: a `select` must know that it is `multiple` before it gets its options.
  applyWritten(closed._item, closed._written);
  placeChildren(closed);
  if (HAS_EFFECTS) closed._finishers?.forEach((finish) => finish());
}

export function setText(node: Node, value: Value): void {
  const text = textOf(value);
  if (node.nodeValue !== text) node.nodeValue = text;
}

export function writeText(_name: Pointer, pointer: Pointer): void {
  const value = readValue(pointer);
  let item = takeMatch(TEXT);
  if (item) setText(item._node!, value);
  else item = (LINKED.isAdopting && adoptText(value)) || track(new Text(textOf(value)), TEXT);
  frame._children.push(item);
  if (LINKED.beginBinding && binding) bindText(item._node!);
}

export function bindText(node: Node): void {
  onChange((value) => setText(node, value));
}
