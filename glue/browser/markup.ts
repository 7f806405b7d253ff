// Raw markup is parsed, and then goes through the same routine as a chain. So when it changes, the
// nodes that stay keep their focus and state.
import type { Pointer } from "../shared/instance.js";
import { readValue, textOf } from "../shared/memory.js";
import { binding, onChange } from "./bindings.js";
import { closeElement, enterElement, qualify, setText } from "./elements.js";
import { frame, parentFrame } from "./frames.js";
import { type Region, TEXT, track } from "./items.js";
import { takeMatch } from "./matching.js";
import { memberOf } from "./members.js";
import { closeRegion, openAgain, openGroup } from "./regions.js";
import { adoptText } from "./server-nodes.js";

interface MarkupRegion extends Region {
  _markup?: string;
  /** The element that it was parsed for. In another, the same markup can mean other nodes. */
  _parent?: Element;
}

const MARKUP = "#markup";

/** In a document that loads and runs nothing, and inside an element like the real parent. */
function parse(markup: string, { namespaceURI, localName }: Element): Element {
  const template = document.createElement("template");
  const inert = template.content.ownerDocument;
  const context = localName ? inert.createElementNS(namespaceURI, localName) : template;
  context.innerHTML = markup;
  return context;
}

function replayChildren(parent: Node): void {
  const content = parent instanceof HTMLTemplateElement ? parent.content : parent;
  for (const node of content.childNodes) {
    const element = node instanceof Element && node;
    const tag = element ? qualify(element.localName, element.namespaceURI) : node.nodeName;
    const key = (element && element.getAttribute("id")) || null;
    // A copy of a parsed script stays inert, where a new script element would run.
    const item =
      (LINKED.isAdopting && tag == TEXT && adoptText(node.nodeValue)) ||
      (takeMatch(tag, key) ?? track(node.cloneNode() as ChildNode, tag, key));
    if (element) {
      item._written ??= {};
      enterElement(item);
      for (const { name, value } of memberOf(element, "attributes")) frame._written[name] = value;
      replayChildren(element);
      closeElement();
    } else {
      setText(item._node!, node.nodeValue);
      frame._children.push(item);
    }
  }
}

function fillMarkup(markup: string): void {
  const region = frame._item as MarkupRegion;
  region._markup = markup;
  region._parent = parentFrame()._container;
  replayChildren(parse(markup, region._parent));
  closeRegion();
}

export function writeMarkup(_name: Pointer, pointer: Pointer): void {
  const markup = textOf(readValue(pointer));
  const old = takeMatch(MARKUP) as MarkupRegion | undefined;
  if (old?._markup === markup && old._parent == parentFrame()._container) {
    frame._children.push(old);
  } else {
    openGroup(old, MARKUP);
    fillMarkup(markup);
  }
  if (LINKED.beginBinding && binding) bindMarkup(frame._children.at(-1) as MarkupRegion);
}

function bindMarkup(region: MarkupRegion): void {
  onChange((value) => {
    if (region._markup === textOf(value)) return;
    openAgain(region, region);
    fillMarkup(textOf(value));
  });
}
