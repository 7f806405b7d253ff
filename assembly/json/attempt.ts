import { current } from "../base/scope";
import { tryRun } from "../core/attempt";
import { beginReading, endReading } from "../host/typed-reader";
import { readResult } from "./reader";

export class Parsed<T> {
  value!: T;
}

/**
 * Calls `prepare`, and reads the result that it leaves as a `T`. Gives null if either fails, and
 * then the host keeps the error.
 */
export function tryReading<T>(prepare: () => void): Parsed<T> | null {
  const parsed = new Parsed<T>();
  beginReading();
  const succeeded = tryRun<Parsed<T>>(
    current.scope,
    (target: Parsed<T>): void => {
      prepare();
      target.value = readResult<T>();
    },
    parsed,
  );
  endReading();
  return succeeded ? parsed : null;
}
