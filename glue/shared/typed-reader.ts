// Checks any JavaScript value against a type, step by step, as assembly/json/reader.ts asks.
import type { Pointer } from "./instance.js";
import { readString } from "./memory.js";
import { result, setResult } from "./objects.js";
import { MAX_NESTING, type PathKey, errorAtPath } from "./value-path.js";

interface Cursor {
  _value: unknown;
  /** The place that holds this one, and under which key. The root has neither. */
  _outer?: Cursor;
  _key?: PathKey;
  /** How many arrays and objects are around the value. */
  _depth: number;
  /** The value's property names, while it is read as a map. */
  _names?: string[];
}

let cursor: Cursor;

/** The cursors of the readings that wait for the current one. */
const interrupted: Cursor[] = [];

export function beginReading(): void {
  interrupted.push(cursor);
}

export function readFromResult(): void {
  cursor = { _value: result, _depth: 0 };
}

export function endReading(): void {
  cursor = interrupted.pop()!;
}

/** Inherited properties, such as `constructor`, are not data. */
function ownValue(key: PathKey): unknown {
  const object = cursor._value as Record<PathKey, unknown>;
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

function enter(key: PathKey): void {
  cursor = { _value: ownValue(key), _outer: cursor, _key: key, _depth: cursor._depth + 1 };
}

export function hasField(name: Pointer): boolean {
  return ownValue(readString(name)) !== undefined;
}

export function enterField(name: Pointer): void {
  enter(readString(name));
}

export function enterItem(index: number): void {
  enter(index);
}

export function enterEntry(index: number): void {
  const name = cursor._names![index];
  enter(name);
  setResult(name);
}

export function leaveValue(): void {
  cursor = cursor._outer!;
}

function refuse(problem: string): never {
  const keys: PathKey[] = [];
  for (let place = cursor; place._outer; place = place._outer) keys.unshift(place._key!);
  throw errorAtPath(keys, problem);
}

/** A string is named only by its type, since it may be long or private. */
function describe(value: unknown): unknown {
  if (value == null || typeof value == "number") return value;
  return Array.isArray(value) ? "array" : typeof value;
}

function check<T>(matches: boolean, expected: string): T {
  if (!matches) refuse(`expected ${expected}, found ${describe(cursor._value)}`);
  return cursor._value as T;
}

function checkContainer<T>(matches: boolean, expected: string): T {
  if (matches && cursor._depth >= MAX_NESTING) refuse(`nests more than ${MAX_NESTING} deep`);
  return check(matches, expected);
}

export function isAbsent(): boolean {
  return cursor._value == null;
}

export function expectBool(): boolean {
  return check(typeof cursor._value == "boolean", "boolean");
}

export function expectString(): void {
  setResult(check(typeof cursor._value == "string", "string"));
}

export function expectInteger(min: number, max: number): number {
  const value = cursor._value as number;
  const fits = Number.isInteger(value) && value >= min && value <= max;
  // The message is made only for a refusal, as this runs for each item of a large array.
  return fits ? value : check(false, `integer from ${min} to ${max}`);
}

/** A number beyond 2^53 may have lost digits already, so such an integer must come as a string. */
export function expectInteger64(signed: number): bigint {
  const value = cursor._value as string | number | bigint;
  const isExact =
    typeof value == "string"
      ? /^-?\d{1,20}$/.test(value)
      : typeof value == "bigint" || Number.isSafeInteger(value);
  const integer = isExact ? BigInt(value) : 0n;
  check(
    isExact && integer == (signed ? BigInt.asIntN : BigInt.asUintN)(64, integer),
    `${signed ? "i64" : "u64"} (as a string, beyond 2^53)`,
  );
  return integer;
}

/** JSON has no numbers for NaN and the infinities, so their names stand for them. */
export function expectFloat(single: number): number {
  const value = cursor._value;
  if (typeof value == "string" && /^(NaN|-?Infinity)$/.test(value)) return +value;
  const number = check<number>(typeof value == "number", "number");
  return check(!single || isFinite(Math.fround(number)) == isFinite(number), "number within f32");
}

export function expectArray(): number {
  return checkContainer<unknown[]>(Array.isArray(cursor._value), "array").length;
}

export function expectObject(): object {
  return checkContainer(describe(cursor._value) == "object", "object");
}

export function expectEntries(): number {
  return (cursor._names = Object.keys(expectObject())).length;
}
