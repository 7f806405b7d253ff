// JavaScript objects that wasm refers to, and results that it has yet to take.
import { Fault } from "./fault-catalogue.js";
import { caught, report } from "./faults.js";
import type { Pointer } from "./instance.js";
import { type Value, readString, readValue, textOf, writeString } from "./memory.js";

/** By the address of the wasm object that stands for each, which releases it before it is freed. */
export const handles = new Map<Pointer, unknown>();

export let result: unknown;
let pushed: Value[] = [];

export function setResult(value: unknown): void {
  result = value;
}

export function holdResult(handle: Pointer): void {
  handles.set(handle, result);
}

export function release(handle: Pointer): void {
  handles.delete(handle);
}

export function countHandles(): number {
  return handles.size;
}

type Properties = Record<string, unknown> | undefined;

function follow(handle: Pointer, names: string[]): unknown {
  const start = handle ? handles.get(handle) : globalThis;
  return names.reduce((object, name) => (object as Properties)?.[name], start);
}

export function readProperty(handle: Pointer, path: Pointer): void {
  result = follow(handle, readString(path).split("."));
}

export function pushArgument(value: Pointer): void {
  pushed.push(readValue(value));
}

export function callMethod(handle: Pointer, path: Pointer): void {
  const names = readString(path).split(".");
  const name = names.pop()!;
  const object = follow(handle, names) as Properties;
  const method = object?.[name];
  const values = pushed;
  pushed = [];
  result = null;
  if (typeof method == "function") result = method.apply(object, values);
  else if (object) report(Fault.MissingMethod, name);
}

/** The `id` property of a form is its field of that name, if it has one. */
export function readTargetId(handle: Pointer): void {
  const target = follow(handle, ["target"]) as { getAttribute?(name: string): unknown } | undefined;
  result = target?.getAttribute?.("id");
}

export function setDragEffect(handle: Pointer, effect: Pointer): void {
  const transfer = follow(handle, ["dataTransfer"]) as Properties;
  // A browser heeds the first only as a drag starts, and the second only over a target.
  if (transfer) transfer.effectAllowed = transfer.dropEffect = readString(effect);
}

export function hasResult(): boolean {
  return result != null;
}

export function resultAsNumber(): number {
  return Number(result) || 0;
}

export function resultAsBool(): boolean {
  return !!result;
}

export function resultLength(): number {
  return (result = textOf(result)).length;
}

export function copyResult(destination: Pointer): void {
  writeString(result as string, destination);
}

/** The key of the global that counts automatic ids. Apps on one page share it, so their ids differ. */
export const ID_COUNTER_KEY = "mote.id";

export function makeId(): void {
  const page = globalThis as unknown as Record<symbol, number>;
  const counter = Symbol.for(ID_COUNTER_KEY);
  result = "mote-" + (page[counter] = (page[counter] ?? 0) + 1);
}

export function caughtMessage(): void {
  result = (caught as Error | null)?.message ?? caught;
}
