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

/** For a template. `list` holds floats, or lists of them. */
export function __joinNumbers<T extends ArrayLike<Object>>(list: T): string {
  const texts = new Array<string>(list.length);
  for (let index = 0; index < texts.length; index++) texts[index] = itemToText(list[index]);
  return texts.join();
}

function itemToText<T>(item: T): string {
  // @ts-expect-error: the compiler keeps the branch that fits T.
  return isFloat<T>() ? __numberToText(item) : __joinNumbers<T>(item);
}
