// Finds the server's node for each one that a walk describes. The HTML has no marks to go by, so
// this goes by order, and by what the description says of an element where that leaves a choice.
import type { Pointer } from "../shared/instance.js";
import { type Value, readString, readValue, textOf } from "../shared/memory.js";
import { HTML } from "../shared/namespaces.js";
import { insert } from "./arrange.js";
import { splitNames } from "./attributes.js";
import { noteEditedContent } from "./early-input.js";
import { qualify } from "./elements.js";
import { frame } from "./frames.js";
import { type Item, TEXT, track } from "./items.js";
import { reportMismatch } from "./mismatches.js";

/** A run of children that the server wrote. */
export interface ServerNodes {
  _parent: Element;
  /** Null where one has been adopted. */
  _nodes: (ChildNode | null)[];
  /** The index after the latest that was. */
  _next: number;
  /** What follows the run. */
  _end: ChildNode | null;
  /** The `contenteditable` element around it. What differs in there is the user's work. */
  _editor?: Element;
  /** In a debug build: a difference among them has been reported. */
  _reported?: boolean;
}

/** How far to either side an element is looked for. It keeps a long list that differs linear. */
const REACH = 32;

/** Attributes that tell siblings apart, and that HTML holds just as a chain gives them. */
const TELLING = /^(id|class|name|type|href|src|for|role|placeholder|data-.*)$/;

/** What the description says of the element that is about to open. */
const expectedAttributes = new Map<string, Value>();
const expectedChildren = new Set<string>();

export function isAdopting(): boolean {
  expectedAttributes.clear();
  expectedChildren.clear();
  return !!frame._found;
}

export function expectAttribute(pointer: Pointer, text: Pointer): void {
  const name = readString(pointer);
  if (TELLING.test(name)) expectedAttributes.set(name, readValue(text));
}

export function expectChild(tag: Pointer): void {
  expectedChildren.add(readString(tag));
}

/** How many expectations `element` fails. */
function distanceOf(element: Element): number {
  let distance = 0;
  for (const [name, text] of expectedAttributes) {
    const actual = element.getAttribute(name);
    if (!text || actual == text) continue;
    if (name == "class") {
      if (splitNames(`${text}`).every((part) => element.classList.contains(part))) continue;
    } else if (actual && /^(id|name)$/.test(name) && "defaultValue" in element) {
      // What was typed in one field must never show in another.
      return Infinity;
    }
    distance++;
  }
  for (const tag of expectedChildren) {
    let child = element.firstElementChild;
    while (child && child.localName != tag) child = child.nextElementSibling;
    if (!child) distance++;
  }
  return distance;
}

function hasName(element: Element, name: string): boolean {
  const { localName, namespaceURI } = element;
  return qualify(localName, namespaceURI) == (namespaceURI == HTML ? name.toLowerCase() : name);
}

/** The parser puts rows, cells and columns into the parents that a description left out. */
function unwrapImplied(found: ServerNodes, name: string): void {
  const wrapper = found._nodes[found._next];
  const implied = name == "col" ? /^colgroup$/ : name == "tr" ? /^tbody$/ : /^t(body|r)$/;
  const isImplied =
    /^(t[rdh]|col)$/.test(name) &&
    wrapper instanceof Element &&
    implied.test(wrapper.localName) &&
    !wrapper.hasAttributes();
  if (!isImplied) return;
  const inside = [...wrapper.childNodes];
  for (const node of inside) insert(found._parent, node, wrapper);
  wrapper.remove();
  found._nodes = found._nodes
    .slice(0, found._next)
    .concat(inside, found._nodes.slice(found._next + 1));
  unwrapImplied(found, name);
}

/** Takes the element called `name` that fits best. Of equals, that is the next in order. */
export function findElement(found: ServerNodes, name: string): Element | undefined {
  unwrapImplied(found, name);
  const { _nodes: nodes, _next: next } = found;
  let best = -1;
  let least = Infinity;
  for (let step = 0; step < 2 * REACH && least; step++) {
    const index = step < REACH ? next + step : next + REACH - step - 1;
    const node = nodes[index];
    if (!(node instanceof Element && hasName(node, name))) continue;
    const distance = distanceOf(node);
    if (distance < least) [best, least] = [index, distance];
  }
  expectedAttributes.clear();
  expectedChildren.clear();
  if (best < 0) return void (DEBUG && reportMismatch(found, { _tag: name }, nodes[next]));
  const element = nodes[best] as Element;
  nodes[best] = null;
  found._next = best + 1;
  return element;
}

/** The parser joins adjacent texts, so this splits them again. It gives no node for an empty one. */
export function adoptText(value: Value): Item | undefined {
  const found = frame._found;
  const text = textOf(value);
  if (!found || !text) return;
  const nodes = found._nodes;
  while (nodes[found._next] === null || nodes[found._next] instanceof Comment) found._next++;
  const node = nodes[found._next];
  const fits = node instanceof Text && node.data.startsWith(text);
  if (DEBUG && !fits) reportMismatch(found, text, node);
  if (!(node instanceof Text)) return;
  nodes[found._next] = fits && node.length > text.length ? node.splitText(text.length) : null;
  if (!fits) {
    if (found._editor) noteEditedContent(found._editor);
    else node.data = text;
  }
  return track(node, TEXT);
}
