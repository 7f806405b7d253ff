// The transform calls these, by name, for numbers that the app turns into text.
import { formatFixed, formatNumber } from "../host/numbers";
import { takeString } from "./result";

/** The standard library would print 3 as "3.0", with far more code. */
export function __numberToText(value: f64): string {
  formatNumber(value);
  return takeString();
}

export function __toFixed(value: f64, digits: i32): string {
  formatFixed(value, digits);
  return takeString();
}

export function __joinNumbers<T extends ArrayLike<number>>(
  list: T,
  separator: string = ",",
): string {
  const texts = new Array<string>(list.length);
  for (let index = 0; index < texts.length; index++) texts[index] = __numberToText(list[index]);
  return texts.join(separator);
}
