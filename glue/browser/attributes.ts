import { attributeText, enumeratedText, plainText } from "../shared/attribute-rules.js";
import type { Pointer } from "../shared/instance.js";
import { type Value, readString, readValue } from "../shared/memory.js";
import { binding, onChange, takeOver } from "./bindings.js";
import { type Frame, HAS_EFFECTS, PATCHES, frame } from "./frames.js";
import type { Item, Written } from "./items.js";
import { addDeclaration } from "./styles.js";

const NAMESPACES: Record<string, string> = {
  xlink: "http://www.w3.org/1999/xlink",
  xml: "http://www.w3.org/XML/1998/namespace",
};

/** Sets an attribute, or with null removes it. */
export function setAttribute(element: Element, name: string, text: string | null): void {
  const namespace =
    (LINKED.enableNamespaces || LINKED.writeMarkup || LINKED.setRefAttribute) &&
    namespaceOfAttribute(element, name);
  if (text === null) element.removeAttribute(name);
  else if (namespace) element.setAttributeNS(namespace, name, text);
  else element.setAttribute(name, text);
}

function namespaceOfAttribute(element: Element, name: string): string | undefined {
  const prefix = /^(xlink|xml):/.exec(name);
  if (prefix && !(element instanceof HTMLElement)) return NAMESPACES[prefix[1]];
}

/** Writing an equal value is not harmless: it reloads a frame, and clears a canvas. */
export function updateAttribute(element: Element, name: string, text: string | null): void {
  if (element.getAttribute(name) !== text) setAttribute(element, name, text);
}

/** Takes back only what the last chain did, so a `details` that the user opened stays open. */
export function applyWritten(item: Item, written: Written): void {
  const element = item._node as Element;
  const before = PATCHES && item._written;
  if (before) {
    for (const name in before) {
      if (Object.hasOwn(written, name)) continue;
      const entry = before[name];
      if (!HAS_EFFECTS || typeof entry == "string") element.removeAttribute(name);
      else entry._undo();
    }
  }
  for (const name in written) {
    const entry = written[name];
    if (!HAS_EFFECTS || typeof entry == "string") {
      (before ? updateAttribute : setAttribute)(element, name, entry as string);
    }
  }
  if (PATCHES) item._written = written;
}

/** Records an attribute of the open element. A later call for the same name wins. */
export function addAttribute(name: string, value: Value, toText: ToText): void {
  const text = toText(value);
  if (text !== null) frame._written[name] = text;
  else delete frame._written[name];
  if (LINKED.beginBinding) takeOver(name);
  if (LINKED.beginBinding && binding) bindAttribute(frame, name, toText);
}

function bindAttribute(
  { _item: item, _written: written }: Frame,
  name: string,
  toText: ToText,
): void {
  onChange((value) => {
    // The next patch must know to remove it.
    written[name] ??= "";
    updateAttribute(item._node as Element, name, toText(value));
  });
}

type ToText = (value: Value) => string | null;

export function addClasses(value: Value, toText: ToText): void {
  const parts = (frame._classes ??= []);
  const text = toText(value) ?? "";
  parts.push(text);
  const written = frame._written;
  if (text) written.class = written.class ? written.class + " " + text : text;
  if (LINKED.beginBinding && binding) bindClasses(frame, parts, toText);
}

/** Names that another part of the chain gives, or that other code added, stay. */
function bindClasses(
  { _item: item, _written: written }: Frame,
  parts: string[],
  toText: ToText,
): void {
  const index = parts.length - 1;
  onChange((value) => {
    const element = item._node as Element;
    const before = splitNames(parts[index]);
    parts[index] = toText(value) ?? "";
    const wanted = splitNames((written.class = parts.join(" ")));
    const others = [...element.classList].filter((name) => !before.includes(name));
    const names = new Set([...wanted, ...others]);
    updateAttribute(element, "class", [...names].join(" ") || null);
  });
}

export function splitNames(names: string): string[] {
  return names.match(/[^\t\n\f\r ]+/g) ?? [];
}

function addAnyAttribute(namePointer: Pointer, valuePointer: Pointer, trusted?: boolean): void {
  const name = readString(namePointer);
  const value = readValue(valuePointer);
  if (/^class$/i.test(name)) addClasses(value, plainText);
  else if (/^style$/i.test(name)) addDeclaration("", value);
  else addAttribute(name, value, (value) => attributeText(name, value, trusted));
}

export function writePlainAttribute(name: Pointer, value: Pointer): void {
  addAttribute(readString(name), readValue(value), plainText);
}

export function writeEnumeratedAttribute(name: Pointer, value: Pointer): void {
  addAttribute(readString(name), readValue(value), enumeratedText);
}

export function writeAttribute(name: Pointer, value: Pointer): void {
  addAnyAttribute(name, value);
}

export function writeUnsafeAttribute(name: Pointer, value: Pointer): void {
  addAnyAttribute(name, value, true);
}

export function writeClass(_name: Pointer, names: Pointer): void {
  addClasses(readValue(names), plainText);
}

export function writeClassIf(pointer: Pointer, condition: Pointer): void {
  const names = readString(pointer);
  addClasses(readValue(condition), (on) => (on ? names : null));
}
