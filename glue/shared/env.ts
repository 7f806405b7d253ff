// What AssemblyScript's standard library imports from "env". The linker binds the imports that need
// no code of their own (`Math.*`, `Date.now`, most of `console`) directly.

import { ARRAY_BUFFER_ID, allocate } from "./app-exports.js";
import { wasm, type Pointer } from "./instance.js";
import { readString } from "./memory.js";

/** The size of a typed array's fields: its buffer, the address of its data, and its byte length. */
const VIEW_SIZE = 12;

/** `crypto.getRandomValues` refuses to fill more than this at once. */
const RANDOM_QUOTA = 65536;

export function trace(message: Pointer, count: number, ...values: number[]): void {
  console.log(readString(message), ...values.slice(0, count));
}

/** Seeds `Math.random`. */
export function seed(): number {
  return Date.now() * Math.random();
}

export function performanceNow(): number {
  return performance.now();
}

export function consoleAssert(condition: number, message: Pointer): void {
  console.assert(!!condition, readString(message));
}

/**
 * The caller only copies from the `Uint8Array` that this returns. So one block without pointers can
 * hold both the array's fields and its bytes, and no class id is needed.
 */
export function randomBytes(length: number): Pointer {
  const view = allocate(VIEW_SIZE + length, ARRAY_BUFFER_ID);
  const { buffer } = wasm._memory;
  new Uint32Array(buffer, view).set([view, view + VIEW_SIZE, length]);
  const bytes = new Uint8Array(buffer, view + VIEW_SIZE, length);
  for (let start = 0; start < length; start += RANDOM_QUOTA) {
    crypto.getRandomValues(bytes.subarray(start, start + RANDOM_QUOTA));
  }
  return view;
}
