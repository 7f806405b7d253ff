// Makes a `Value` of whatever is written for one.
import { appCalls } from "../base/build-facts";
import { Value } from "../base/value";
import { liveValue } from "./binding";
import { Part, Writer } from "./part";

function box<T>(content: T): Value {
  const buffer = __new(sizeof<T>(), idof<ArrayBuffer>());
  store<T>(buffer, content);
  return changetype<Value>(buffer);
}

/** The transform calls this wherever a string, number or bool stands for a `Value`. */
export function toValue<T>(source: T): Value {
  if (isString<T>()) return changetype<Value>(source);
  if (isBoolean<T>()) return box<bool>(source as bool);
  // A 64-bit integer would lose digits as a JavaScript number.
  if (isInteger<T>() && sizeof<T>() == 8) {
    return changetype<Value>(
      isSigned<T>() ? (source as i64).toString() : (source as u64).toString(),
    );
  }
  return box<f64>(source as f64);
}

/** A function that stands for a value. It brings its own `bind`, so only apps that make one link that. */
export class LiveValue {
  constructor(
    public read: () => Value,
    public bind: (part: Part, write: Writer) => void,
  ) {}
}

export function isLive(value: Value): bool {
  return appCalls(liveValue) && changetype<Object | null>(value) instanceof LiveValue;
}

/** For a place that takes a value once: calls it if it is a function. */
export function valueNow(value: Value): Value {
  while (isLive(value)) value = changetype<LiveValue>(value).read();
  return value;
}

/** Calls the functions among `values` first, since their code may use the host too. */
export function settleValues(values: Value[]): void {
  if (!appCalls(liveValue)) return;
  for (let index = 0; index < values.length; index++) values[index] = valueNow(values[index]);
}
