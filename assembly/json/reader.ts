// Makes typed values from the JavaScript value at the host's cursor. The host throws when that is
// of the wrong shape, so nothing here checks for failure.
import * as host from "../host/typed-reader";
import { takeString } from "../result";
import { allocate, readAs, readFields } from "./generated";

/** Reads the host's result as a `T`. Call it under `tryRun`, between `beginReading` and `endReading`. */
export function readResult<T>(): T {
  host.readFromResult();
  return readAs<T>();
}

export function readNullable<T>(): T | null {
  return host.isAbsent() ? null : readAs<T>();
}

export function readString(): string {
  host.expectString();
  return takeString();
}

export function readNumber<T>(): T {
  if (isBoolean<T>()) return host.expectBool() as T;
  if (isFloat<T>()) return host.expectFloat(sizeof<T>() == 4) as T;
  if (sizeof<T>() == 8) return host.expectInteger64(isSigned<T>()) as T;
  const count = <f64>((<u64>1) << (<u64>sizeof<T>() * 8));
  const min: f64 = isSigned<T>() ? -count / 2 : 0;
  return host.expectInteger(min, min + count - 1) as T;
}

/** `List` may also be a `StaticArray` or a typed array. */
export function readList<List extends Array<Item>, Item>(): List {
  const length = host.expectArray();
  const list = instantiate<List>(length);
  for (let index = 0; index < length; index++) {
    host.enterItem(index);
    const item = readAndLeave<Item>();
    unchecked((list[index] = item));
  }
  return list;
}

export function readMap<Item>(): Map<string, Item> {
  const map = new Map<string, Item>();
  for (let index = 0, size = host.expectEntries(); index < size; index++) {
    host.enterEntry(index);
    const key = takeString();
    map.set(key, readAndLeave<Item>());
  }
  return map;
}

export function readObject<T>(): T {
  host.expectObject();
  const object = allocate<T>();
  readFields<T>(object);
  return object;
}

export function readField<T>(name: string): T {
  host.enterField(name);
  return readAndLeave<T>();
}

function readAndLeave<T>(): T {
  const value = readAs<T>();
  host.leaveValue();
  return value;
}
