// Builds a JavaScript value from what assembly/json/writer.ts emits.
import type { Pointer } from "./instance.js";
import { readString, readValue } from "./memory.js";
import { setResult } from "./objects.js";
import { MAX_NESTING, type PathKey, errorAtPath } from "./value-path.js";

interface Container {
  _address: Pointer;
  /** In an object, the name of each value, and then of the one being written. Empty in an array. */
  _names: string[];
  _values: unknown[];
}

/** Outermost first. */
let containers: Container[];

export function beginWriting(): void {
  containers = [];
}

function refuse(problem: string): never {
  const keys = containers.map(({ _names, _values }): PathKey => _names.at(-1) ?? _values.length);
  throw errorAtPath(keys, problem);
}

export function openContainer(address: Pointer): void {
  if (containers.some((outer) => outer._address == address)) refuse("a cycle cannot be written");
  if (containers.length >= MAX_NESTING) refuse(`nests more than ${MAX_NESTING} deep`);
  containers.push({ _address: address, _names: [], _values: [] });
}

function emit(value: unknown): void {
  const container = containers.at(-1);
  if (container) container._values.push(value);
  else setResult(value);
}

export function emitKey(name: Pointer): void {
  containers.at(-1)!._names.push(readString(name));
}

export function emitArray(): void {
  emit(containers.pop()!._values);
}

/** Unlike assignment, `fromEntries` makes `__proto__` a property like any other. */
export function emitObject(): void {
  const { _names, _values } = containers.pop()!;
  emit(Object.fromEntries(_names.map((name, index) => [name, _values[index]])));
}

export function emitString(text: Pointer): void {
  emit(readValue(text));
}

export function emitBool(value: number): void {
  emit(!!value);
}

export function emitInteger(value: number): void {
  emit(value);
}

export function emitInteger64(value: bigint, signed: number): void {
  emit(signed ? value : BigInt.asUintN(64, value));
}

/** Nine digits tell any two `f32` values apart. */
const SINGLE_DIGITS = 9;

/** An `f32` gets the fewest digits that give it back: 0.1, not 0.10000000149011612. */
export function emitFloat(value: number, single: number): void {
  for (let digits = 1; single && value && digits <= SINGLE_DIGITS; digits++) {
    const short = +value.toPrecision(digits);
    if (Math.fround(short) == value) return emit(short);
  }
  emit(value);
}
