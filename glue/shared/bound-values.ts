// How the value of a bound signal relates to a field. `kind` is "text", "number", "bool" or "list".
// assembly/dom/bound-field.ts is the other side.
import type { Value } from "./memory.js";

const END_OF_ITEM = "\0";

export function splitList(value: Value): string[] {
  return `${value}`.split(END_OF_ITEM).slice(0, -1);
}

export function joinList(items: string[]): string {
  return items.map((item) => item + END_OF_ITEM).join("");
}

/** Whether `value` picks the option, radio button or checkbox whose own value is `choice`. */
export function isChosen(kind: string, value: Value, choice: string): boolean {
  return kind == "list" ? splitList(value).includes(choice) : `${value}` == choice;
}

export function isTicked(type: string, kind: string, value: Value, choice: string): boolean {
  return type == "checkbox" && kind == "bool" ? !!value : isChosen(kind, value, choice);
}
