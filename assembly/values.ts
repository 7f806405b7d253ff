// A `Value` is a pointer to a string, to a buffer of 8 bytes (a number) or 1 byte (a bool), or to a
// function. `readValue` in glue/shared/memory.ts is the other side.
import { Value } from "./inputs";

/** Never instantiated: it only gives those four kinds of pointer one type. */
export class AnyValue {}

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
