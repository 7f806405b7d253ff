// Copies values into and out of the app's heap. Any allocation may collect, and so may a getter,
// by calling the app. So each new object goes straight into its `slot`: a word of the shadow stack,
// or of an object that is already reachable.
import { ARRAY_BUFFER_ID, STRING_ID, allocate } from "../app-exports.js";
import { type Pointer, wasm } from "../instance.js";
import { readString, writeString } from "../memory.js";
import { checkTag, expected, refuse } from "./checks.js";

// The fields that typed arrays and `Array` share, then the one that only `Array` has.
const DATA_START = 4;
const BYTE_LENGTH = 8;
const VIEW_SIZE = 12;
const ARRAY_LENGTH = 12;
const ARRAY_SIZE = 16;

/** An object's header ends with its size. */
const OBJECT_SIZE = -4;

/** A larger size could wrap around on its way into wasm. */
const MAX_SIZE = 2 ** 30;

/** From this many bytes on, a decoder makes up for what it costs to call. */
const LONG_STRING_SIZE = 1024;

const decoder = /* @__PURE__ */ new TextDecoder("utf-16le", { fatal: true, ignoreBOM: true });

let bytes = new Uint8Array();
let view: DataView;

/** Growing the memory empties every view of it, so this must be asked again after any call. */
export function heap(): DataView {
  if (!bytes.length) {
    bytes = new Uint8Array(wasm._memory.buffer);
    view = new DataView(bytes.buffer);
  }
  return view;
}

export function wordAt(address: Pointer): number {
  return heap().getInt32(address, true);
}

export function putWord(address: Pointer, word: number): number {
  heap().setInt32(address, word, true);
  return word;
}

export function newObject(slot: Pointer, size: number, classId: number): Pointer {
  if (size > MAX_SIZE) refuse("is too large");
  return putWord(slot, allocate(size, classId));
}

/** Gives the address of the new buffer of `owner`. */
function newBuffer(owner: Pointer, size: number): Pointer {
  const buffer = newObject(owner, size, ARRAY_BUFFER_ID);
  putWord(owner + BYTE_LENGTH, size);
  return putWord(owner + DATA_START, buffer);
}

export function newArray(slot: Pointer, length: number, stride: number, classId: number): Pointer {
  const array = newObject(slot, ARRAY_SIZE, classId);
  newBuffer(array, length * stride);
  putWord(array + ARRAY_LENGTH, length);
  return array;
}

export function itemsOf(array: Pointer): Pointer {
  return wordAt(array + DATA_START);
}

export function lengthOf(array: Pointer): number {
  return wordAt(array + ARRAY_LENGTH);
}

export function sizeOf(object: Pointer): number {
  return wordAt(object + OBJECT_SIZE);
}

export function lowerString(value: unknown, slot: Pointer): Pointer {
  if (typeof value != "string") expected("a string", value);
  const pointer = newObject(slot, value.length * 2, STRING_ID);
  writeString(value, pointer);
  return pointer;
}

export function liftString(pointer: Pointer): string {
  const size = sizeOf(pointer);
  try {
    if (size >= LONG_STRING_SIZE) return decoder.decode(bytes.subarray(pointer, pointer + size));
  } catch {
    // It holds half of a surrogate pair, which only `readString` keeps.
  }
  return readString(pointer);
}

export function lowerBuffer(value: ArrayBuffer, slot: Pointer): Pointer {
  checkTag(value, "ArrayBuffer");
  const pointer = newObject(slot, value.byteLength, ARRAY_BUFFER_ID);
  if (value.byteLength) bytes.set(new Uint8Array(value), pointer);
  return pointer;
}

export function liftBuffer(pointer: Pointer): ArrayBuffer {
  const end = pointer + sizeOf(pointer);
  return bytes.slice(pointer, end).buffer;
}

/** Stands for the constructor of any typed array. */
type ViewType = Uint16ArrayConstructor;

export function lowerView(value: Uint16Array, slot: Pointer, type: ViewType, id: number): Pointer {
  checkTag(value, type.name);
  const pointer = newObject(slot, VIEW_SIZE, id);
  const start = newBuffer(pointer, value.byteLength);
  if (value.length) new type(bytes.buffer, start, value.length).set(value);
  return pointer;
}

export function liftView(pointer: Pointer, type: ViewType): Uint16Array {
  const length = wordAt(pointer + BYTE_LENGTH) / type.BYTES_PER_ELEMENT;
  return new type(bytes.buffer, itemsOf(pointer), length).slice();
}
