import { Value } from "../base/value";
import { liveValue } from "../core/binding";
import { take, takeString } from "../core/result";
import { toValue } from "../core/values";
import { readProperty } from "../host/objects";
import { readBoundField, writeBoundField } from "../host/signals";
import { Signal } from "../signals/signal";
import { Element } from "./element";
import { Event, EventOptions } from "./event";

/** A list crosses to the host as one string, with this after each item. HTML cannot hold it. */
const END_OF_ITEM = "\0";

export function bindField<T>(field: Element, signal: Signal<T>): Element {
  const kind = isArray<T>() ? "list" : isBoolean<T>() ? "bool" : isString<T>() ? "text" : "number";
  const read = (): Value => shown<T>(signal.get());
  const write = (event: Event): void => {
    readProperty(changetype<usize>(event), "currentTarget");
    if (readBoundField(kind)) signal.set(entered<T>());
  };
  field.__set(writeBoundField, kind, liveValue(read));
  // Capturing puts these before the app's own handlers, which then see the new value.
  const options = new EventOptions();
  options.capture = true;
  return field.on("input", write, options).on("change", write, options);
}

function shown<T>(value: T): Value {
  if (!isArray<T>()) return toValue<T>(value);
  const items = changetype<string[]>(value);
  return toValue<string>(items.length ? items.join(END_OF_ITEM) + END_OF_ITEM : "");
}

function entered<T>(): T {
  if (!isArray<T>()) return take<T>();
  // @ts-expect-error: the compiler keeps this line only where T is an array.
  if (!isString<valueof<T>>()) ERROR("A field can be bound to an array of strings only.");
  return changetype<T>(takeString().split(END_OF_ITEM).slice(0, -1));
}
