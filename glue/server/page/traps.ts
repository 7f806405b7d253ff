// A page goes on after a trap. A server must not send what is left of one.
import * as faults from "../../shared/faults.js";
import { caught } from "../../shared/faults.js";
import type { Pointer } from "../../shared/instance.js";
import { exchange } from "../exchange.js";

/** Runs `action`. What it throws fails the render, even if the app's JavaScript catches it. */
function fatally(action: () => never): never {
  try {
    action();
  } catch (error) {
    exchange.failure ??= error;
    throw error;
  }
}

export function abort(message: Pointer, file: Pointer, line: number, column: number): never {
  fatally(() => faults.abort(message, file, line, column));
}

export function reportCaught(): never {
  fatally(faults.throwCaught);
}

export function reportOutOfMemory(): never {
  const { limit } = exchange.job!.output;
  fatally(() => {
    throw new RangeError(`The render needs more than the memoryLimit of ${limit} bytes.`);
  });
}

/** `fromJSON` catches errors in order to give null, but these two say nothing about the text. */
export function invokeAndCatch(callback: Pointer, argument: Pointer): boolean {
  if (faults.invokeAndCatch(callback, argument)) return true;
  if (caught instanceof WebAssembly.RuntimeError || caught instanceof RangeError) {
    exchange.failure ??= caught;
  }
  return false;
}
