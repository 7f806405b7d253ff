// Reads strings and values out of the app's memory. assembly/core/values.ts is the other side.
import { STRING_ID } from "./app-exports.js";
import { heldObjects } from "./held-objects.js";
import { type Pointer, wasm } from "./instance.js";

/** What a `Value` of the AssemblyScript side holds. */
export type Value = string | number | boolean | null;

// An object's header ends with its class and its size in bytes, here counted back in 32-bit words.
const CLASS_ID = 2;
const BYTE_SIZE = 1;

/** The size of the `Value` that `toJS` makes, which stands for an object of any type. */
const CONVERTED_SIZE = 2;

/** More arguments than this could overflow the stack of `String.fromCharCode`. */
const CHUNK = 8192;

/** A literal never moves or changes, so it is decoded only once. */
const literals = new Map<Pointer, string>();

let words = new Uint32Array();
let units: Uint16Array;
let numbers: Float64Array;

/** Growing the memory empties every view of it. */
function refreshViews(): void {
  if (words.length) return;
  const buffer = wasm._memory.buffer;
  words = new Uint32Array(buffer);
  units = new Uint16Array(buffer);
  numbers = new Float64Array(buffer);
}

/** Copies code units, since `TextDecoder` would replace half of a surrogate pair. */
export function readString(pointer: Pointer): string {
  let text = literals.get(pointer);
  if (text) return text;
  refreshViews();
  text = "";
  const end = (pointer + words[pointer / 4 - BYTE_SIZE]) / 2;
  for (let start = pointer / 2; start < end; start += CHUNK) {
    const chunk = units.subarray(start, Math.min(end, start + CHUNK));
    text += String.fromCharCode.apply(0, chunk as unknown as number[]);
  }
  if (pointer < STATIC_DATA_END) literals.set(pointer, text);
  return text;
}

export function readValue(pointer: Pointer): Value {
  if (!pointer) return null;
  refreshViews();
  const word = pointer / 4;
  if (words[word - CLASS_ID] == STRING_ID) return readString(pointer);
  if (LINKED.holdResultAsValue && words[word - BYTE_SIZE] == CONVERTED_SIZE) {
    return heldObjects.get(pointer) as Value;
  }
  return words[word - BYTE_SIZE] > 1 ? numbers[word / 2] : !!words[word];
}

/** A value as it shows in a page. */
export function textOf(value: unknown): string {
  return `${value ?? ""}`;
}

export function writeString(text: string, pointer: Pointer): void {
  refreshViews();
  for (let index = 0; index < text.length; index++) {
    units[pointer / 2 + index] = text.charCodeAt(index);
  }
}
