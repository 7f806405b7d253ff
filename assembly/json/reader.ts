// Makes typed values from the JavaScript value at the host's cursor. The host throws when that is
// of the wrong shape, so nothing here checks for failure.
import { takeString } from "../core/result";
import * as host from "../host/typed-reader";
import { allocate, readAs, readFields } from "./generated";
import * as server from "./server-reader";
import { TapeCursor } from "./tape";

/** On a server, what is read instead of the host's cursor, if anything is. */
function tape(): TapeCursor {
  return changetype<TapeCursor>(server.tapeCursor);
}

/** Reads the host's result as a `T`. Call it under `tryRun`, between `beginReading` and `endReading`. */
export function readResult<T>(): T {
  if (isDefined(MOTE_WRITES_PAGES)) return server.readResultOnServer<T>();
  host.readFromResult();
  return readAs<T>();
}

export function readNullable<T>(): T | null {
  if (isDefined(MOTE_WRITES_PAGES) && tape()) return tape().isAbsent() ? null : readAs<T>();
  return host.isAbsent() ? null : readAs<T>();
}

export function readString(): string {
  if (isDefined(MOTE_WRITES_PAGES) && tape()) {
    const text = tape().plainString();
    if (changetype<usize>(text)) return changetype<string>(text);
    tape().handOver();
  }
  host.expectString();
  return takeString();
}

export function readNumber<T>(): T {
  if (isDefined(MOTE_WRITES_PAGES) && tape()) {
    if (isBoolean<T>()) {
      if (tape().truth() >= 0) return tape().truth() as T;
    } else {
      const number = tape().plainNumber();
      if (server.isPlainly<T>(number)) return number as T;
    }
    tape().handOver();
  }
  if (isBoolean<T>()) return host.expectBool() as T;
  if (isFloat<T>()) return host.expectFloat(sizeof<T>() == 4) as T;
  if (sizeof<T>() == 8) return host.expectInteger64(isSigned<T>()) as T;
  const count = <f64>((<u64>1) << (<u64>sizeof<T>() * 8));
  const min: f64 = isSigned<T>() ? -count / 2 : 0;
  return host.expectInteger(min, min + count - 1) as T;
}

/** `List` may also be a `StaticArray` or a typed array. */
export function readList<List extends Array<Item>, Item>(): List {
  if (isDefined(MOTE_WRITES_PAGES) && tape()) return server.readListAt<List, Item>(tape());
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
  if (isDefined(MOTE_WRITES_PAGES) && tape()) return server.readMapAt<Item>(tape());
  const map = new Map<string, Item>();
  for (let index = 0, size = host.expectEntries(); index < size; index++) {
    host.enterEntry(index);
    const key = takeString();
    map.set(key, readAndLeave<Item>());
  }
  return map;
}

export function readObject<T>(): T {
  if (isDefined(MOTE_WRITES_PAGES) && tape()) return server.readObjectAt<T>(tape());
  host.expectObject();
  const object = allocate<T>();
  readFields<T>(object);
  return object;
}

export function hasField(name: string): bool {
  if (isDefined(MOTE_WRITES_PAGES) && tape()) return tape().field(name) != 0;
  return host.hasField(name);
}

export function readField<T>(name: string): T {
  if (isDefined(MOTE_WRITES_PAGES) && tape()) return server.readAt<T>(tape(), tape().field(name));
  host.enterField(name);
  return readAndLeave<T>();
}

function readAndLeave<T>(): T {
  const value = readAs<T>();
  host.leaveValue();
  return value;
}
