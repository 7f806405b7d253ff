// Gives an island in the browser the state that save.ts wrote.
import { classIdOf } from "../base/class-id";
import { takeStringOrNull } from "../core/result";
import { Component } from "../dom/component";
import { claimObject, nextNumber, nextString } from "../host/islands";
import { allocate } from "../json/generated";
import { Signal } from "../signals/signal";
import { isOpaque, restoreContents, restoreFields } from "./generated";
import { Token } from "./tokens";

/** By their numbers. Being here also keeps new ones alive. */
let objects: Object[] | null = null;

/** Each restores an argument again, which may have changed after the constructor had it. */
let revisits: (() => void)[] | null = null;

/** Counts the values that were not what the browser had, so that a signal can tell if its own was. */
let changes: i32 = 0;

export function forgetObjects(): void {
  objects = null;
  revisits = null;
}

function remember(address: usize): usize {
  if (!objects) objects = [];
  objects!.push(changetype<Object>(address));
  return address;
}

function nextInteger(): i32 {
  return nextNumber() as i32;
}

function restore<T>(old: T): T {
  if (isOpaque<T>()) return old;
  if (isReference<T>() && !isString<T>()) {
    const address = restoreReference<T>(changetype<usize>(old));
    if (address != changetype<usize>(old)) changes++;
    return changetype<T>(address);
  }
  const value = nextScalar<T>();
  if (value != old) changes++;
  return value;
}

function nextScalar<T>(): T {
  if (isString<T>()) {
    nextString();
    return changetype<T>(takeStringOrNull());
  }
  if (isFloat<T>()) return nextNumber() as T;
  if (sizeof<T>() < 8) return nextInteger() as T;
  return (((nextInteger() as i64) << 32) | (nextInteger() as u32 as i64)) as T;
}

function restoreReference<T>(old: usize): usize {
  const token = nextInteger();
  if (token == Token.Null) return 0;
  if (token == Token.Leave) return old;
  if (token >= Token.Known) {
    old = changetype<usize>(objects![(token - Token.Known) >> 1]);
    if (!((token - Token.Known) & 1)) return old;
  } else if (token == Token.Fresh || !claimObject(old)) {
    // A constructor that is random may have put one object where the server's put two.
    old = 0;
  }
  return restoreContents<T>(old);
}

export function restoreArgument<T>(): T {
  if (!isReference<T>() || isString<T>()) return nextScalar<T>();
  return revisit<T>(changetype<T>(restoreReference<T>(0)));
}

/** `defaults` is a new `T`, and keeps the fields that cannot cross. */
export function restoreLiteral<T>(defaults: T): T {
  return revisit<T>(restoreIsland<T>(defaults));
}

function revisit<T>(value: T): T {
  if (!revisits) revisits = [];
  revisits!.push((): void => {
    restore<T>(value);
  });
  return value;
}

export function restoreIsland<T>(component: T): T {
  const address = remember(changetype<usize>(component));
  restoreFields<T>(address);
  return component;
}

export function restoreArguments(): void {
  const all = revisits;
  if (all) for (let index = 0; index < all.length; index++) all[index]();
}

export function restoreField<T>(owner: usize, offset: u32): void {
  store<T>(owner + offset, restore<T>(load<T>(owner + offset)));
}

export function restoreId(owner: usize): void {
  const id = nextScalar<string | null>();
  if (id) changetype<Component>(owner).setId(id);
}

/** What the constructor derived from the signal must hear of a change, and only of a change. */
export function restoreSignal<T>(owner: usize, offset: u32): void {
  const signal = changetype<Signal<T>>(owner);
  const before = changes;
  const value = restore<T>(signal.peek());
  if (changes == before) return;
  if (!isReference<T>() || isString<T>()) return signal.set(value);
  store<T>(owner + offset, value);
  signal.update((same: T): T => same);
}

/** `List` may also be a `StaticArray` or a typed array. */
export function restoreList<List extends Array<Item>, Item>(old: usize): usize {
  const length = nextInteger();
  let list = changetype<List>(old);
  if (!old || list.length != length) {
    changes++;
    if (isArray<List>() && old) resize<Item>(changetype<Item[]>(list), length);
    else list = instantiate<List>(length);
  }
  remember(changetype<usize>(list));
  for (let index = 0; index < length; index++) {
    const item = restore<Item>(unchecked(list[index]));
    list[index] = item;
  }
  return changetype<usize>(list);
}

/** The room behind an array's end may still hold what was taken off it. */
function resize<Item>(list: Item[], length: i32): void {
  const added = length - list.length;
  list.length = length;
  const start: usize = list.dataStart + <usize>(length - added) * sizeof<Item>();
  if (added > 0) memory.fill(start, 0, <usize>added * sizeof<Item>());
}

export function restoreMap<Key, Item>(old: usize): usize {
  const map = old ? changetype<Map<Key, Item>>(old) : new Map<Key, Item>();
  const size = nextSize(changetype<usize>(map), map.size);
  const keys = map.keys();
  const items = map.values();
  resize<Key>(keys, size);
  resize<Item>(items, size);
  map.clear();
  for (let index = 0; index < size; index++) {
    const key = restore<Key>(unchecked(keys[index]));
    map.set(key, restore<Item>(unchecked(items[index])));
  }
  return changetype<usize>(map);
}

export function restoreSet<Item>(old: usize): usize {
  const set = old ? changetype<Set<Item>>(old) : new Set<Item>();
  const size = nextSize(changetype<usize>(set), set.size);
  const items = set.values();
  resize<Item>(items, size);
  set.clear();
  for (let index = 0; index < size; index++) set.add(restore<Item>(unchecked(items[index])));
  return changetype<usize>(set);
}

function nextSize(collection: usize, oldSize: i32): i32 {
  remember(collection);
  const size = nextInteger();
  if (size != oldSize) changes++;
  return size;
}

export function restoreObject<T>(old: usize): usize {
  const fits = old != 0 && classIdOf(old) == idof<T>();
  return patchObject<T>(fits ? old : changetype<usize>(allocate<T>()));
}

/** For a class that only its constructor can make, such as a component. */
export function patchObject<T>(old: usize): usize {
  if (!old || classIdOf(old) != idof<T>()) {
    throw new Error("An island's constructor made other objects than on the server");
  }
  remember(old);
  restoreFields<T>(old);
  return old;
}

export function restoreOther(old: usize): usize {
  nextNumber();
  return remember(old);
}
