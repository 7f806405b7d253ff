// The values that cross by reference. assembly/interop/entries.ts is the other side.
import { heldObjects, holdObject } from "../held-objects.js";
import { type MoteExports, type Pointer, wasm } from "../instance.js";
import { handles, setResult } from "../objects.js";
import { expected, refuse } from "./checks.js";
import { putWord } from "./heap.js";

interface ReferenceExports extends MoteExports {
  _newHandle(owned: boolean): Pointer;
  _anchorOfRef(ref: Pointer): Pointer;
  _refOfElement(): Pointer;
}

const ELEMENT_NODE = 1;

export function lowerHandle(value: unknown, slot: Pointer, owned = true): Pointer {
  if (value == null) expected("a value", value);
  const handle = putWord(slot, (wasm as ReferenceExports)._newHandle(owned));
  holdObject(handle, value);
  return handle;
}

export function liftHandle(handle: Pointer): unknown {
  return heldObjects.get(handle) ?? refuse("is a handle that was released");
}

/** No scope owns the handle, so the function works for as long as the app can reach it. */
export function lowerFunction(
  value: unknown,
  slot: Pointer,
  wrap: (handle: Pointer) => Pointer,
): Pointer {
  if (typeof value != "function") expected("a function", value);
  return putWord(slot, wrap(lowerHandle(value, slot, false)));
}

export function lowerRef(value: Node | undefined, slot: Pointer): Pointer {
  if (value?.nodeType != ELEMENT_NODE) expected("an element", value);
  setResult(value);
  return putWord(slot, (wasm as ReferenceExports)._refOfElement());
}

/** Null once the element is gone. */
export function liftRef(ref: Pointer): unknown {
  return handles.get((wasm as ReferenceExports)._anchorOfRef(ref)) ?? null;
}
