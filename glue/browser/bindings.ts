// A binding's first value goes through the ordinary writer, which leaves behind a function that
// writes later values to the same place. assembly/core/binding.ts is the other side.
import type { Pointer } from "../shared/instance.js";
import { type Value, readValue } from "../shared/memory.js";
import { handles } from "../shared/objects.js";
import { frame } from "./frames.js";

type Update = (value: Value) => void;

/** The binding whose first value is being written, or 0. */
export let binding: Pointer = 0;

export function beginBinding(pointer: Pointer): void {
  binding = pointer;
}

/** Notes that the chain now sets `name`. The later call wins, so an earlier binding falls silent. */
export function takeOver(name: string): void {
  handles.delete(frame._bindings?.[name] as Pointer);
  if (binding) (frame._bindings ??= {})[name] = binding;
}

export function onChange(update: Update): void {
  handles.set(binding, update);
  binding = 0;
}

export function updateBinding(pointer: Pointer, value: Pointer): void {
  (handles.get(pointer) as Update | undefined)?.(readValue(value));
}
