// Reads typed values from a tape. Each function stands in for its counterpart in reader.ts.
import { current } from "../base/scope";
import { tryRun } from "../core/attempt";
import { takeString } from "../core/result";
import { throwCaught } from "../host/faults";
import { parseJSON } from "../host/json";
import { Passed, kindOfResult } from "../host/pages";
import { expectArray, expectObject, readFromResult } from "../host/typed-reader";
import { allocate, readAs, readFields } from "./generated";
import { Tape, TapeCursor } from "./tape";

/** Null while the host's cursor is the one that is read. */
export let tapeCursor: TapeCursor | null = null;

/** Kept, since an app may ask for its page data in many places. */
let lastText: string | null = null;
let lastTape: Tape | null = null;

class Reading<T> {
  value!: T;
}

function tryReading<T>(reading: Reading<T>, cursor: TapeCursor | null): bool {
  const outer = tapeCursor;
  tapeCursor = cursor;
  if (!cursor) readFromResult();
  const read = (target: Reading<T>): void => {
    target.value = readAs<T>();
  };
  const fits = tryRun<Reading<T>>(current.scope, read, reading);
  tapeCursor = outer;
  return fits;
}

export function readResultOnServer<T>(): T {
  const reading = new Reading<T>();
  const kind = kindOfResult();
  if (kind == Passed.NewJSON) {
    lastText = takeString();
    lastTape = Tape.of(changetype<string>(lastText));
  }
  if (kind != Passed.Value) {
    const text = changetype<string>(lastText);
    const tape = lastTape;
    if (tape && tryReading<T>(reading, new TapeCursor(tape))) return reading.value;
    // The host reads it all again, since only it can say where a value does not fit.
    parseJSON(text);
  }
  if (!tryReading<T>(reading, null)) throwCaught();
  return reading.value;
}

export function readAt<T>(cursor: TapeCursor, entry: usize): T {
  const container = cursor.entry;
  const likely = entry ? cursor.after(entry) : cursor.likely;
  cursor.entry = entry;
  cursor.likely = 0;
  const value = readAs<T>();
  cursor.entry = container;
  cursor.likely = likely;
  return value;
}

export function readListAt<List extends Array<Item>, Item>(cursor: TapeCursor): List {
  const length = cursor.itemCount();
  if (length < 0) {
    cursor.handOver();
    expectArray();
  }
  const list = instantiate<List>(length);
  for (let index = 0; index < length; index++) {
    const item = readAt<Item>(cursor, cursor.nextInside());
    unchecked((list[index] = item));
  }
  return list;
}

function countProperties(cursor: TapeCursor): i32 {
  const count = cursor.propertyCount();
  if (count < 0) {
    cursor.handOver();
    expectObject();
  }
  return count;
}

export function readMapAt<Item>(cursor: TapeCursor): Map<string, Item> {
  const map = new Map<string, Item>();
  for (let left = countProperties(cursor); left; left--) {
    const key = readAt<string>(cursor, cursor.nextInside());
    map.set(key, readAt<Item>(cursor, cursor.nextInside()));
  }
  return map;
}

export function readObjectAt<T>(cursor: TapeCursor): T {
  countProperties(cursor);
  const object = allocate<T>();
  readFields<T>(object);
  return object;
}

/** Whether `number`, which may be NaN, needs no more checks to be a `T`. */
export function isPlainly<T>(number: f64): bool {
  // Too few digits to overflow.
  if (isFloat<T>()) return number == number;
  if (!isSigned<T>() && number < 0) return false;
  return <f64>(<i64>(number as T)) == number;
}
