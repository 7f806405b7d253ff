import { Fault } from "./fault-catalogue.js";
import { caught, report } from "./faults.js";
import type { Pointer } from "./instance.js";
import { readString } from "./memory.js";
import { result, setResult } from "./objects.js";

/** A file that was saved on Windows may start with a byte order mark, which JSON forbids. */
export function parseJSON(text: Pointer): void {
  setResult(JSON.parse(readString(text).replace(/^\uFEFF/, "")));
}

export function stringifyResult(): void {
  const mayLose = LINKED.emitFloat || LINKED.emitInteger64;
  setResult(JSON.stringify(result, mayLose ? keepExact : undefined));
}

/** What a JSON number cannot hold becomes a string, which the typed reader takes back. */
function keepExact(_key: string, value: unknown): unknown {
  if (typeof value == "bigint") {
    return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
  }
  return typeof value == "number" && !isFinite(value) ? `${value}` : value;
}

export function reportBadJSON(): void {
  report(Fault.BadJSON, (caught as Error).message);
}
