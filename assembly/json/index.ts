import { current } from "../base/scope";
import { tryRun } from "../core/attempt";
import { takeString } from "../core/result";
import { parseJSON, reportBadJSON, stringifyResult } from "../host/json";
import { beginReading, endReading } from "../host/typed-reader";
import { readResult } from "./reader";
import { writeResult } from "./writer";

/** Carries a value out of `tryRun`. No safepoint comes before it is taken, so it needs no root. */
let parsed: usize = 0;

/**
 * Gives `value` as JSON: every field of a class, private and inherited ones too. A value that
 * contains itself, or nests more than 256 deep, stops the caller with an error that names the path.
 */
export function toJSON<T>(value: T): string {
  writeResult<T>(value);
  stringifyResult();
  return takeString();
}

/**
 * Reads JSON as a `T`: a class, an array, a map or a string. Constructors do not run, and a missing
 * field takes its initialiser. For text that is not JSON or is of the wrong shape, this reports the
 * reason and gives null. Null text gives null with no report.
 */
export function fromJSON<T>(text: string | null): T | null {
  // An empty string is falsy too, but it is text that was cut short.
  if (!changetype<usize>(text)) return null;
  beginReading();
  const succeeded = tryRun<string>(
    current.scope,
    (source: string): void => {
      parseJSON(source);
      parsed = changetype<usize>(readResult<T>());
    },
    changetype<string>(text),
  );
  endReading();
  if (succeeded) return changetype<T | null>(parsed);
  reportBadJSON();
  return null;
}
