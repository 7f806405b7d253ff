import { type Pointer, wasm } from "../shared/instance.js";

/** A test looks at the page between tasks, so it never finds an update that waits for a frame. */
export function requestFlush(callback: Pointer): void {
  queueMicrotask(() => wasm._invoke(callback, 0));
}
