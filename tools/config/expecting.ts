import { inspect } from "node:util";
import { BuildError } from "../files/build-error.js";

/** Throws unless `value` is right. `subject` names the key and its file. */
export type Check = (value: unknown, subject: string) => unknown;

export interface Section {
  [key: string]: Check | Section;
}

export function expecting(kind: string, accepts: (value: unknown) => boolean): Check {
  return (value, subject) => {
    if (accepts(value)) return;
    const found = inspect(value, { depth: 0, maxArrayLength: 5, breakLength: Infinity });
    throw new BuildError(`${subject} must be ${kind}, not ${found}.`);
  };
}

export const checkSwitch = expecting("true or false", (value) => typeof value === "boolean");

export const checkCount = expecting(
  "a whole number above 0",
  (value) => Number.isInteger(value) && (value as number) > 0,
);
