// The JavaScript values behind each `Handle`, `toJS` and function that the app was given. Unlike
// `handles`, an entry may outlive its wasm object, so this also finds the ones that were collected.
import { type MoteExports, type Pointer, wasm } from "./instance.js";
import { result } from "./objects.js";

export const heldObjects = new Map<Pointer, unknown>();

/** Where the collector marks an object, in words from it: see assembly/runtime/collector.ts. */
const MARK = -3;

/** A sweep costs a collection, so a larger heap waits for more entries. */
const MIN_SWEEP_INTERVAL = 256;
const WORDS_PER_ENTRY = 2048;
let nextSweep = MIN_SWEEP_INTERVAL;

/** The object at `pointer` must be reachable, since this may collect. */
export function holdObject(pointer: Pointer, value: unknown): void {
  if (heldObjects.set(pointer, value).size < nextSweep) return;
  (wasm as MoteExports & { _collectNow(): void })._collectNow();
  const words = new Uint32Array(wasm._memory.buffer);
  const alive = words[pointer / 4 + MARK];
  // Where the memory was reused, other data may look like the mark. That entry goes next time.
  for (const key of heldObjects.keys()) if (words[key / 4 + MARK] != alive) heldObjects.delete(key);
  nextSweep = heldObjects.size * 2 + MIN_SWEEP_INTERVAL + words.length / WORDS_PER_ENTRY;
}

export function holdResultAsValue(value: Pointer): void {
  holdObject(value, result);
}

export function releaseHeldObject(handle: Pointer): void {
  heldObjects.delete(handle);
}

export function countHeldObjects(): number {
  return heldObjects.size;
}
