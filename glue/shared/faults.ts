import { Fault, explain } from "./fault-catalogue.js";
import { type Pointer, wasm } from "./instance.js";
import { readString } from "./memory.js";

/** The error of the last call that `invokeAndCatch` saw fail. */
export let caught: unknown;

/** In a debug build: the component on whose behalf the code ran that has just trapped. */
let trappedIn = "";

let faultListener: ((fault: Fault, text: string) => void) | undefined;

/** The dev server shows faults in its terminal. */
export function listenForFaults(listener: typeof faultListener): void {
  faultListener = listener;
}

/** `subject` names what is at fault: an id, an attribute, an error. */
export function report(fault: Fault, subject: unknown, ...more: unknown[]): void {
  if (DEBUG) {
    const cause = subject instanceof Error ? [subject] : [];
    const text = `Mote error ${fault}: ${explain(fault, subject, trappedIn)}`;
    trappedIn = "";
    console.error(text, ...cause, ...more);
    if (LINKED.setUpReload) faultListener?.(fault, text);
  } else {
    console.error("Mote error " + fault, subject, ...more);
  }
}

const warnings = new Set<string>();

export function hasWarned(fault: Fault, subject: string): boolean {
  return warnings.has(`${fault} ${subject}`);
}

/** For debug builds. It says each thing once. */
export function warn(fault: Fault, subject: string, advice: string): void {
  if (hasWarned(fault, subject)) return;
  warnings.add(`${fault} ${subject}`);
  const text = `Mote warning ${fault}: ${explain(fault, subject)} ${advice}`.trim();
  console.warn(text);
  if (LINKED.setUpReload) faultListener?.(fault, text);
}

export function nameCaught(component: Pointer): void {
  trappedIn = readString(component);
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

/** For a release, which has no text for it. */
export function reportPastLimit(limit: number): never {
  throw Error("limit " + limit);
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
