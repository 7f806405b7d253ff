// Takes over what a host function left as its result.
import { copyResult, hasResult, resultAsBool, resultAsNumber, resultLength } from "../host/objects";

/** The result as text. A missing one is empty. */
export function takeString(): string {
  const text = __new((<usize>resultLength()) << 1, idof<string>());
  copyResult(text);
  return changetype<string>(text);
}

export function takeStringOrNull(): string | null {
  return hasResult() ? takeString() : null;
}

/** The result as a `T`. A missing one is empty, 0 or false. */
export function take<T>(): T {
  // @ts-expect-error: the compiler keeps this line only where T is void.
  if (isVoid<T>()) return;
  if (isString<T>()) return changetype<T>(isNullable<T>() ? takeStringOrNull() : takeString());
  if (isBoolean<T>()) return resultAsBool() as T;
  if (isInteger<T>() || isFloat<T>()) return resultAsNumber() as T;
  ERROR("A value from JavaScript can be read as a string, a number or a bool.");
  return unreachable();
}
