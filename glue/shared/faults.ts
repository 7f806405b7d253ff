import { Fault, explain } from "./fault-catalogue.js";
import { type Pointer, wasm } from "./instance.js";
import { readString } from "./memory.js";

/** The error of the last call that `invokeAndCatch` saw fail. */
export let caught: unknown;

/** `subject` names what is at fault: an id, an attribute, an error. */
export function report(fault: Fault, subject: unknown, ...more: unknown[]): void {
  if (DEBUG) {
    const cause = subject instanceof Error ? [subject] : [];
    console.error(`Mote error ${fault}: ${explain(fault, subject)}`, ...cause, ...more);
  } else {
    console.error("Mote error " + fault, subject, ...more);
  }
}

/** Runs `callback`, and reports what it throws. */
export function guard(callback: () => void): boolean {
  try {
    callback();
    return true;
  } catch (error) {
    report(Fault.Trap, error);
    return false;
  }
}

export function invokeAndCatch(callback: Pointer, argument: Pointer): boolean {
  try {
    wasm._invoke(callback, argument);
    return true;
  } catch (error) {
    caught = error;
    return false;
  }
}

export function reportCaught(): void {
  report(Fault.Trap, caught);
}

export function throwCaught(): never {
  throw caught;
}

export function throwMisfit(source: Pointer): never {
  throw new Error(`${readString(source)} does not fit its type: ${(caught as Error).message}`);
}

/** Called for `throw`, `assert` and the compiler's own checks. A release passes no position. */
export function abort(message: Pointer, file: Pointer, line: number, column: number): never {
  const text = message ? readString(message) : "abort";
  throw new Error(DEBUG ? `${text} (${readString(file)}:${line}:${column})` : text);
}

export function reportTooDeep(limit: number): void {
  report(Fault.TooDeep, limit);
}

export function reportFragmentSetting(name: Pointer): void {
  report(Fault.FragmentSetting, readString(name));
}

export function reportPlacedTwice(name: Pointer): void {
  report(Fault.PlacedTwice, readString(name));
}

export function reportEndlessUpdates(name: Pointer): void {
  report(Fault.EndlessUpdates, readString(name));
}

export function reportEndlessEffect(name: Pointer): void {
  report(Fault.Cycle, readString(name) || "cycle");
}

/** A computed value in a cycle has nothing to give, so its reader traps. */
export function throwCycle(): never {
  throw Error(DEBUG ? "Signals form a cycle: a computed value depends on itself." : "cycle");
}
