// Implements assembly/host/converted.ts. The arguments arrive converted, and so does the result.
import { setResult } from "../objects.js";

type Members = Record<string, unknown>;
type Callable = ((...values: unknown[]) => unknown) & (new (...values: unknown[]) => unknown);

/** The object that has the last name of `path`, and that name. */
function locate(target: unknown, path: string): [owner: Members | undefined, name: string] {
  const names = path.split(".");
  const name = names.pop()!;
  return [names.reduce((object, step) => (object as Members)?.[step], target) as Members, name];
}

function findFunction(target: unknown, path: string): [found: Callable, owner: unknown] {
  const [owner, name] = path ? locate(target, path) : [];
  const found = path ? owner?.[name!] : target;
  if (typeof found != "function") throw TypeError(`${path || "The handle"} is not a function`);
  return [found as Callable, owner];
}

export function globalObject(): unknown {
  return globalThis;
}

export function convert(value: unknown): unknown {
  return value;
}

export function convertToResult(value: unknown): void {
  setResult(value);
}

export function getMember(target: unknown, path: string): unknown {
  const [owner, name] = locate(target, path);
  return owner?.[name];
}

export function setMember(target: unknown, path: string, value: unknown): void {
  const [owner, name] = locate(target, path);
  owner![name] = value;
}

export function callMember(target: unknown, path: string, values: unknown[]): unknown {
  const [method, owner] = findFunction(target, path);
  return Reflect.apply(method, owner, values);
}

export function constructMember(target: unknown, path: string, values: unknown[]): unknown {
  return Reflect.construct(findFunction(target, path)[0], values);
}

export function callFunction(target: Callable, ...values: unknown[]): unknown {
  return target(...values);
}
