// The element and region functions again, writing HTML text. The linker sends calls here while
// `htmlDepth` is not 0, and always under Node.
import { isChosen, isTicked } from "../bound-values.js";
import { type Pointer, wasm } from "../instance.js";
import { type Value, readString, readValue, textOf } from "../memory.js";
import { HTML, VOID, namespaceOf } from "../namespaces.js";
import { setResult } from "../objects.js";
import { HAS_ASSETS, assets, mergeAssetsInto, resetAssets } from "./assets.js";
import { completeDocument, placeElement } from "./document.js";
import { escapeHTML, escapeRawText } from "../escape.js";
import { withId } from "./ids.js";

export interface OpenTag {
  _up: OpenTag;
  _tag: string;
  _namespace: string;
  _attributes: Map<string, string>;
  /** The HTML of the children so far, and their text without markup. */
  _html: string;
  _text: string;
  /** What `.value` gave a `textarea` or a `select`. The first option that has it uses it up. */
  _value?: string;
  /** What `.bind` gave a field. It is applied once the field's type is known. */
  _bound?: [kind: string, value: Value];
}

const RAW_TEXT = /^(script|style)$/;
const DROPS_FIRST_NEWLINE = /^(pre|textarea|listing)$/;

export let htmlDepth = 0;
export let openTag: OpenTag;

/** Where each open region began in its element's HTML, and where the last closed one did. */
let regionStarts: [mount: Pointer, start: number][];
let lastRegion: [mount: Pointer, start: number] | undefined;

export function pushTag(tag: string, namespace: string): void {
  openTag = {
    _up: openTag,
    _tag: tag,
    _namespace: namespace,
    _attributes: new Map(),
    _html: "",
    _text: "",
  };
}

/** On a server, all of a render is one piece of HTML. */
export function beginPage(): void {
  htmlDepth++;
  regionStarts = [];
  pushTag("", HTML);
}

export function beginHTML(callback: Pointer, node: Pointer): void {
  const outerTag = openTag;
  const outerStarts = regionStarts;
  const outerAssets = HAS_ASSETS && htmlDepth && assets;
  if (HAS_ASSETS) resetAssets();
  htmlDepth++;
  regionStarts = [];
  pushTag("", HTML);
  try {
    wasm._invoke(callback, node);
    setResult(HAS_ASSETS ? completeDocument(openTag._html) : openTag._html);
  } finally {
    htmlDepth--;
    if (outerAssets) mergeAssetsInto(outerAssets);
    openTag = outerTag;
    regionStarts = outerStarts;
    lastRegion = undefined;
  }
}

export function openElement(pointer: Pointer): void {
  const tag = readString(pointer);
  const { _tag: parent, _namespace: outer, _attributes: attributes } = openTag;
  const namespace = LINKED.enableNamespaces
    ? namespaceOf(tag, parent, outer, attributes.get("encoding"))
    : HTML;
  pushTag(namespace == HTML ? tag.toLowerCase() : tag, namespace);
}

/** Marks the option that has its select's value, and only that one. */
function applySelection(option: OpenTag): void {
  let select = option._up;
  while (select._tag && select._tag != "select") select = select._up;
  if (select._value === undefined && !select._bound) return;
  const attributes = option._attributes;
  const text = option._text.replace(/[\t\n\f\r ]+/g, " ").replace(/^ | $/g, "");
  attributes.delete("selected");
  const value = attributes.get("value") ?? text;
  if (LINKED.writeBoundField && select._bound?.[0] == "list") {
    if (isChosen(...select._bound, value)) attributes.set("selected", "");
    return;
  }
  if (value !== select._value) return;
  attributes.set("selected", "");
  // No option can have this value, since a parser never gives NUL.
  select._value = "\0";
}

function applyBound({ _attributes: attributes, _bound: bound }: OpenTag): void {
  const [kind, value] = bound!;
  const type = attributes.get("type")?.toLowerCase();
  if (type != "checkbox" && type != "radio") attributes.set("value", textOf(value));
  else if (isTicked(type, kind, value, attributes.get("value") ?? "on"))
    attributes.set("checked", "");
}

export function popTag(): OpenTag {
  const closed = openTag;
  openTag = closed._up;
  return closed;
}

/** What goes between the tags of an element that has closed. */
export function contentOf(closed: OpenTag): string {
  const { _tag: tag, _value: value } = closed;
  if (closed._namespace != HTML) return closed._html;
  if (RAW_TEXT.test(tag)) return escapeRawText(tag, closed._text);
  const content = tag == "textarea" && value !== undefined ? escapeHTML(value) : closed._html;
  return DROPS_FIRST_NEWLINE.test(tag) && content[0] == "\n" ? "\n" + content : content;
}

/** What follows the name in the start tag of an element that has closed. */
export function attributesOf(closed: OpenTag): string {
  if (closed._namespace == HTML) {
    if (LINKED.writeBoundField && closed._tag == "input" && closed._bound) applyBound(closed);
    if (closed._tag == "option") applySelection(closed);
  }
  let html = "";
  for (const [name, text] of closed._attributes) html += ` ${name}="${escapeHTML(text)}"`;
  return html;
}

export function closeElement(): void {
  const closed = openTag;
  const tag = closed._tag;
  let content = contentOf(closed);
  let end = `</${tag}>`;
  if (closed._namespace == HTML && VOID.test(tag)) content = end = "";
  const start = `<${tag}${attributesOf(closed)}>`;
  openTag = closed._up;
  openTag._html += HAS_ASSETS ? placeElement(closed, start, content, end) : start + content + end;
  openTag._text += closed._text;
}

export function writeText(_name: Pointer, value: Pointer): void {
  const text = textOf(readValue(value));
  openTag._html += escapeHTML(text);
  openTag._text += text;
}

export function writeMarkup(_name: Pointer, value: Pointer): void {
  const markup = textOf(readValue(value));
  openTag._html += markup;
  openTag._text += markup;
}

export function beginRegion(mount: Pointer): void {
  regionStarts.push([mount, LINKED.stampId ? openTag._html.length : 0]);
}

export function matchRegion(): Pointer {
  return 0;
}

export function labelRegion(): void {}

export function openFragment(): void {
  beginRegion(0);
}

export function closeRegion(): void {
  lastRegion = regionStarts.pop();
}

export function stampId(mount: Pointer, pointer: Pointer): void {
  if (lastRegion?.[0] != mount) return;
  const [html, start] = [openTag._html, lastRegion[1]];
  openTag._html = html.slice(0, start) + withId(html.slice(start), readString(pointer));
}
