import { appCalls } from "../base/build-facts";
import { State } from "../base/scope";
import { Value } from "../base/value";
import { liveValue } from "../core/binding";
import { effect, runEffects } from "./effect";
import { Source, invalidateReaders, isSame, track } from "./graph";
import { invalidateAndSelect, selector } from "./selector";

/** A value that can be read and watched: a signal, or a computed value. */
export abstract class Readable<T> extends Source {
  /** Gives the value, and makes the running binding, effect or render depend on it. */
  abstract get(): T;

  /** Gives the value without depending on it. */
  abstract peek(): T;
}

/** A value that tells its readers when it changes. */
export class Signal<T> extends Readable<T> {
  constructor(private __value: T) {
    super();
  }

  /** Gives the value, and makes the running binding, effect or render depend on it. */
  get(): T {
    track(this);
    return this.__value;
  }

  /** Gives the value without depending on it. */
  peek(): T {
    return this.__value;
  }

  /** Changes the value. An equal one changes nothing, but an array always counts as new. */
  set(value: T): void {
    if (isSame<T>(this.__value, value)) return;
    this.__value = value;
    announce(this);
  }

  /** Sets the value to `change(value)`. That may change an object in place and return it. */
  update(change: (value: T) => T): void {
    const value = change(this.__value);
    if (!isReference<T>() || isString<T>()) return this.set(value);
    this.__value = value;
    announce(this);
  }
}

/** Makes a signal. Give the type where the first value does not show it: `signal<User | null>(null)`. */
export function signal<T>(value: T): Signal<T> {
  return new Signal<T>(value);
}

/** Wakes the readers of a signal whose value has changed. */
export function announce(source: Source): void {
  if (appCalls(selector)) invalidateAndSelect(source);
  else invalidateReaders(source, State.Dirty);
  if (appCalls(effect)) runEffects();
}

/** The transform calls this for a signal that stands for a `Value`. */
export function readableToValue<T>(source: Readable<T> | null): Value {
  if (!source) return null;
  // @ts-expect-error: the transform converts the result.
  return liveValue((): Value => source.get());
}
