import { parseJSON } from "../host/json";
import { hasResult } from "../host/objects";
import { readPageData, throwMisfit } from "../host/page-state";
import { tryReading } from "./attempt";

/** Reads the host's result as a `T`. If it does not fit, stops with an error that names `source`. */
export function readPassed<T>(source: string): T {
  const parsed = tryReading<T>((): void => {});
  if (!parsed) throwMisfit(source);
  return parsed!.value;
}

/**
 * The data that the server passed for this page, read as `fromJSON` would. If it passed none, a
 * nullable `T` is null, a class has the values of its initialisers, and a string or a list is empty.
 * Data that does not fit `T` stops the caller with an error that names the field.
 */
export function pageData<T>(): T {
  readPageData();
  if (!isNullable<T>() && !hasResult()) {
    parseJSON(isString<T>() ? '""' : isArrayLike<T>() ? "[]" : "{}");
  }
  return readPassed<T>("The page data");
}
