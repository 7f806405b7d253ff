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
