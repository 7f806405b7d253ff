// Checks of the values that cross, and errors that say where in a value the fault is.

/** Carries the path outwards through the converters, until `named` finishes it. */
class Mismatch extends TypeError {
  _path = "";
}

/** Objects of a class that contains itself may nest this deep. JavaScript's stack has room for it. */
const MAX_DEPTH = 500;
const MAX_PATH_LENGTH = 80;

export function refuse(problem: string): never {
  throw new Mismatch(problem);
}

export function expected(what: string, value: unknown): never {
  const tag = (value as Record<symbol, string> | undefined)?.[Symbol.toStringTag];
  const kind = value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
  refuse(`must be ${what}, not ${kind == "object" ? (tag ?? kind) : kind}`);
}

/** Adds a step such as ".x" or "[3]" to the front of the path. Other errors pass unchanged. */
export function within(error: unknown, step: string): unknown {
  if (error instanceof Mismatch) error._path = step + error._path;
  return error;
}

export function named(error: unknown, label: string): unknown {
  if (!(error instanceof Mismatch)) return error;
  const path = error._path;
  const shown = path.length > MAX_PATH_LENGTH ? path.slice(0, MAX_PATH_LENGTH) + "…" : path;
  return TypeError(`${label}${shown} ${error.message}`);
}

export function checkNumber(value: unknown): number {
  return typeof value == "number" ? value : expected("a number", value);
}

export function checkBigInt(value: unknown): bigint {
  if (typeof value == "bigint") return value;
  return Number.isSafeInteger(value) ? BigInt(value as number) : expected("a bigint", value);
}

export function checkBool(value: unknown): number {
  return typeof value == "boolean" ? +value : expected("a boolean", value);
}

export function checkObject(value: unknown): void {
  if (!value || typeof value != "object" || Array.isArray(value)) expected("an object", value);
}

export function checkArray(value: unknown): number {
  return Array.isArray(value) ? value.length : expected("an array", value);
}

/** Unlike `instanceof`, the tag also knows an array from another frame. */
export function checkTag(value: unknown, tag: string): void {
  const actual = (value as Record<symbol, string> | undefined)?.[Symbol.toStringTag];
  if (actual != tag) expected((/^[AI]/.test(tag) ? "an " : "a ") + tag, value);
}

type Converter = (value: unknown, trail: Trail, slot?: number) => unknown;

/** What one conversion has met so far. An object whose result is null is still being converted. */
interface Trail {
  _depth: number;
  _results: Map<Converter, Map<unknown, unknown>>;
}

/**
 * Converts an object of a class that contains itself. One that is met twice is converted once, or
 * a few dozen objects that share their children would take for ever.
 */
export function convertOnce(
  convert: Converter,
  value: unknown,
  trail: Trail = { _depth: 0, _results: new Map() },
  slot?: number,
): unknown {
  let results = trail._results.get(convert);
  if (!results) trail._results.set(convert, (results = new Map()));
  if (results.has(value)) return results.get(value) ?? refuse("is part of a cycle");
  if (++trail._depth > MAX_DEPTH) refuse(`nests more than ${MAX_DEPTH} deep`);
  results.set(value, null);
  const converted = convert(value, trail, slot);
  results.set(value, converted);
  trail._depth--;
  return converted;
}
