// Adds a `Value` to the page as text.
import { classIdOf } from "../base/class-id";
import { Value } from "../base/value";
import { takeString } from "../core/result";
import { valueToResult } from "../host/payloads";
import { makeRoom, putInteger, putText } from "./output";

/** What assembly/base/value.ts says that a `Value` can point to. */
export const enum Kind {
  Absent,
  Text,
  Number,
  True,
  False,
  /** It stands for a JavaScript value. */
  Converted,
}

export function kindOf(value: Value): Kind {
  const address = changetype<usize>(value);
  if (!address) return Kind.Absent;
  if (classIdOf(address) == idof<string>()) return Kind.Text;
  const size = changetype<ArrayBuffer>(address).byteLength;
  if (size == 1) return load<bool>(address) ? Kind.True : Kind.False;
  return size == 8 ? Kind.Number : Kind.Converted;
}

/** The value as JavaScript prints it. Null is empty. */
export function textOf(value: Value): string {
  if (kindOf(value) == Kind.Text) return changetype<string>(value);
  valueToResult(value);
  return takeString();
}

export function putValue(value: Value): void {
  const kind = kindOf(value);
  if (kind == Kind.Text) return putText(changetype<string>(value));
  if (kind == Kind.Number) {
    const number = load<f64>(changetype<usize>(value));
    if (abs(number) < 1e9 && floor(number) == number) {
      makeRoom();
      return putInteger(<i32>number);
    }
  }
  if (value) putText(textOf(value));
}
