// Has the host build a JavaScript value from a typed one. No code of the app runs meanwhile.
import * as host from "../host/typed-writer";
import { writeAs, writeFields } from "./generated";

/** Makes `value` the host's result. The host throws if it has a cycle or nests too deep. */
export function writeResult<T>(value: T): void {
  host.beginWriting();
  writeAs<T>(value);
}

export function writeString(text: string | null): void {
  host.emitString(text);
}

export function writeNumber<T>(value: T): void {
  if (isBoolean<T>()) host.emitBool(value as bool);
  else if (isFloat<T>()) host.emitFloat(value as f64, sizeof<T>() == 4);
  else if (sizeof<T>() == 8) host.emitInteger64(value as i64, isSigned<T>());
  else host.emitInteger(value as f64);
}

/** `List` may also be a `StaticArray` or a typed array. */
export function writeList<List extends Array<Item>, Item>(list: List): void {
  if (!open(changetype<usize>(list))) return;
  for (let index = 0; index < list.length; index++) {
    const item = unchecked(list[index]);
    writeAs<Item>(item);
  }
  host.emitArray();
}

export function writeMap<Item>(map: Map<string, Item>): void {
  if (!open(changetype<usize>(map))) return;
  const keys = map.keys();
  const items = map.values();
  for (let index = 0; index < keys.length; index++) {
    host.emitKey(keys[index]);
    writeAs<Item>(items[index]);
  }
  host.emitObject();
}

export function writeObject<T>(object: T): void {
  if (!open(changetype<usize>(object))) return;
  writeFields<T>(object);
  host.emitObject();
}

/** Loads the field itself, since a subclass could put a getter in its place. */
export function writeField<T>(name: string, object: usize, offset: usize): void {
  host.emitKey(name);
  writeAs<T>(load<T>(object + offset));
}

/** Any reference may be null, whatever its type says: `new Array<T>(3)` holds three. */
function open(address: usize): bool {
  if (address) host.openContainer(address);
  else host.emitString(null);
  return address != 0;
}
