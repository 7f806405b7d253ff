// What every service shares. assembly/services/operation.ts is the other side.
import { Fault } from "../shared/fault-catalogue.js";
import { report } from "../shared/faults.js";
import { type Pointer, wasm } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { handles } from "../shared/objects.js";
import { offerValues } from "../shared/payloads.js";

/** The same as `ErrorKind` in assembly/services/error.ts, which is public and so never changes. */
export const enum ErrorKind {
  None = 0,
  Invalid = 1,
  Network = 2,
  HTTP = 3,
  Timeout = 4,
  File = 6,
}

/** Hands values to an operation. It does nothing once that has been stopped. */
export type Notify = (...values: unknown[]) => void;

/** Holds `cancel`, which must be a new function, for `stop` to call. */
export function holdOperation(operation: Pointer, callback: Pointer, cancel: () => void): Notify {
  handles.set(operation, cancel);
  return (...values) => {
    // A later operation may have been given the same address.
    if (handles.get(operation) != cancel) return;
    offerValues(values);
    wasm._invoke(callback, operation);
  };
}

/** A longer delay, of about 25 days, would overflow and end at once. */
export function safeDelay(delay: number): number {
  return Math.min(delay, 2 ** 31 - 1);
}

export function reportUnhandledFailure(message: Pointer): void {
  report(Fault.UnhandledFailure, readString(message));
}
