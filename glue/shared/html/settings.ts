// What a chain sets on the open tag.
import { attributeText, enumeratedText, joinClasses, plainText } from "../attribute-rules.js";
import { Fault } from "../fault-catalogue.js";
import { report } from "../faults.js";
import type { Pointer } from "../instance.js";
import { type Value, readString, readValue, textOf } from "../memory.js";
import { HTML } from "../namespaces.js";
import { isOneDeclaration } from "../escape.js";
import { openTag } from "./writer.js";

function set(name: string, text: string | null): void {
  if (text === null) openTag._attributes.delete(name);
  else openTag._attributes.set(name, text);
}

/** Adds to `class` or `style`. */
function extend(name: string, text: string | null): void {
  if (text) set(name, joinClasses([openTag._attributes.get(name) ?? "", text]));
}

function setAny(namePointer: Pointer, valuePointer: Pointer, trusted?: boolean): void {
  const written = readString(namePointer);
  const name = openTag._namespace == HTML ? written.toLowerCase() : written;
  const text = attributeText(written, readValue(valuePointer), trusted);
  if (name == "class") extend(name, text);
  else if (name == "style") extend(name, text && text.replace(/;?\s*$/, ";"));
  else set(name, text);
}

function setField(name: string, value: Value): void {
  if (name == "checked") set(name, value ? "" : null);
  else if (/^(textarea|select)$/.test(openTag._tag)) openTag._value = plainText(value) ?? "";
  else set(name, plainText(value));
}

export function writePlainAttribute(name: Pointer, value: Pointer): void {
  set(readString(name), plainText(readValue(value)));
}

export function writeEnumeratedAttribute(name: Pointer, value: Pointer): void {
  set(readString(name), enumeratedText(readValue(value)));
}

export function writeAttribute(name: Pointer, value: Pointer): void {
  setAny(name, value);
}

export function writeUnsafeAttribute(name: Pointer, value: Pointer): void {
  setAny(name, value, true);
}

export function writeClass(_name: Pointer, names: Pointer): void {
  extend("class", plainText(readValue(names)));
}

export function writeClassIf(names: Pointer, condition: Pointer): void {
  if (readValue(condition)) extend("class", readString(names));
}

export function writeStyle(namePointer: Pointer, valuePointer: Pointer): void {
  const name = readString(namePointer);
  const text = plainText(readValue(valuePointer));
  if (!text) return;
  if (isOneDeclaration(name, text)) extend("style", `${name}: ${text};`);
  else report(Fault.BadStyle, name);
}

export function writeFieldState(name: Pointer, value: Pointer): void {
  setField(readString(name), readValue(value));
}

export function writeProperty(pointer: Pointer, value: Pointer): void {
  const name = readString(pointer);
  if (name == "value" || name == "checked") setField(name, readValue(value));
}

export function writeBoundField(kind: Pointer, pointer: Pointer): void {
  const value = readValue(pointer);
  openTag._bound = [readString(kind), value];
  if (openTag._tag != "input") openTag._value = textOf(value);
}

// These have no form in HTML.
export function writeListener(): void {}
export function writeListenerOptions(): void {}
export function writeRef(): void {}
