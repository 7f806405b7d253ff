// Walks an island's objects on the server. restore.ts reads what this writes.
import { classIdOf } from "../base/class-id";
import { refuseIsland } from "../host/islands";
import { toJSON } from "../json/index";
import { isOpaque, saveContents, saveFields } from "./generated";
import { OTHER_CLASS, Token } from "./tokens";

/** Why an island cannot be written. glue/server/islands.ts has the texts. */
export const enum Refusal {
  Unrecorded,
  Uncopyable,
  SharedSignal,
}

export const enum Purpose {
  /** To find what top-level variables hold. */
  Share,
  /** To remember which object is where, just after the constructor. */
  Note,
  Write,
}

export class Walk {
  tokens: string[] = [];
  /** The objects that this walk has entered. */
  seen: Set<usize> = new Set<usize>();
  /** Objects that count as seen when they are met, but whose contents do not. */
  closed: Set<usize> = new Set<usize>();
  /** The objects that the browser will allocate, and so finds empty. */
  fresh: Set<usize> = new Set<usize>();
  /** The signals among those, with the place of each. */
  signals: Map<usize, string> = new Map<usize, string>();
  numbers: Map<usize, i32> = new Map<usize, i32>();
  entered: i32 = 0;
  strings: Map<string, i32> = new Map<string, i32>();
  /** What the constructor left in each slot of each object. */
  slots: Map<u64, usize> = new Map<u64, usize>();
  /** What the browser gets from its own top-level variables. */
  shared: Set<usize> = new Set<usize>();
  /** Keeps addresses from being used again. */
  held: Object[] = [];
  /** The argument whose fields that cannot cross are as its class made them. */
  literal: usize = 0;
  /** The field or argument at hand, for an error. */
  place: string = "";

  constructor(
    public purpose: Purpose,
    public island: string,
  ) {}

  /** A walk that goes on from this one's tokens, and enters every object again. */
  fork(): Walk {
    const next = new Walk(Purpose.Write, this.island);
    next.tokens = this.tokens.slice();
    next.entered = this.entered;
    copyEntries<usize, i32>(this.numbers, next.numbers);
    copyEntries<usize, string>(this.signals, next.signals);
    copyEntries<string, i32>(this.strings, next.strings);
    return next;
  }

  emit(token: i32): void {
    if (this.purpose == Purpose.Write) this.tokens.push(token.toString());
  }

  enter(address: usize): void {
    this.seen.add(address);
    this.numbers.set(address, this.entered++);
    this.held.push(changetype<Object>(address));
  }

  refuse(): void {
    refuseIsland(Refusal.Uncopyable, this.island, this.place);
  }

  /** Says where a reference leads. Returns whether its contents are to follow. */
  open(address: usize, owner: usize, slot: u32): bool {
    if (this.purpose != Purpose.Write) {
      this.note(address, owner, slot);
      if (!address || this.seen.has(address)) return false;
      if (this.closed.has(address)) {
        this.seen.add(address);
        return false;
      }
    } else if (this.numbers.has(address)) {
      const again = !this.seen.has(address);
      this.emit(Token.Known + this.numbers.get(address) * 2 + i32(again));
      if (!again) return false;
    } else if (this.isInPlace(address, owner, slot)) {
      const leave = !address || this.shared.has(address);
      this.emit(leave ? Token.Leave : Token.Patch);
      if (leave) return false;
    } else {
      this.emit(address ? Token.Fresh : Token.Null);
      if (!address) return false;
      this.fresh.add(address);
    }
    this.enter(address);
    return true;
  }

  /** Only the browser's own constructor can make such a value, so it must not have changed. */
  checkOpaque(address: usize, owner: usize, slot: u32): void {
    if (this.purpose != Purpose.Write) return this.note(address, owner, slot);
    if (owner && owner == this.literal) return;
    const key = keyOf(owner, slot);
    const made = !this.fresh.has(owner) && this.slots.has(key) ? this.slots.get(key) : 0;
    if (address != made) this.refuse();
  }

  private note(address: usize, owner: usize, slot: u32): void {
    if (this.purpose != Purpose.Note) return;
    this.slots.set(keyOf(owner, slot), address);
    if (address) this.held.push(changetype<Object>(address));
  }

  private isInPlace(address: usize, owner: usize, slot: u32): bool {
    const key = keyOf(owner, slot);
    return !this.fresh.has(owner) && this.slots.has(key) && this.slots.get(key) == address;
  }
}

function copyEntries<K, V>(from: Map<K, V>, to: Map<K, V>): void {
  const keys = from.keys();
  for (let index = 0; index < keys.length; index++) to.set(keys[index], from.get(keys[index]));
}

function keyOf(owner: usize, slot: u32): u64 {
  return ((<u64>owner) << 32) | slot;
}

/** No code of the app runs during a walk, so they do not nest. */
let active: Walk | null = null;

export function beginWalk(walk: Walk): Walk {
  active = walk;
  return walk;
}

export function save<T>(value: T, owner: usize, slot: u32): void {
  const walk = active!;
  if (isString<T>()) {
    if (walk.purpose == Purpose.Write) saveString(walk, changetype<string | null>(value));
  } else if (!isReference<T>()) {
    if (walk.purpose == Purpose.Write) walk.tokens.push(numberToken<T>(value));
  } else if (isOpaque<T>()) {
    walk.checkOpaque(changetype<usize>(value), owner, slot);
  } else if (walk.open(changetype<usize>(value), owner, slot)) {
    const place = walk.place;
    saveContents<T>(changetype<usize>(value));
    walk.place = place;
  }
}

/** A text that came before is given by its number, since fields often repeat arguments. */
function saveString(walk: Walk, text: string | null): void {
  if (text == null) walk.tokens.push("null");
  else if (walk.strings.has(text)) walk.emit(walk.strings.get(text));
  else {
    walk.strings.set(text, walk.strings.size);
    walk.tokens.push(toJSON<string>(text));
  }
}

function numberToken<T>(value: T): string {
  if (isFloat<T>()) {
    const number = value as f64;
    if (number == 0 && 1 / number < 0) return "-0";
    return isFinite(number) ? number.toString() : `"${number}"`;
  }
  if (sizeof<T>() < 8) return (value as i32).toString();
  return `${((value as i64) >> 32) as i32},${value as i32}`;
}

export function saveField<T>(owner: usize, offset: u32, place: string): void {
  if (place.length) active!.place = place;
  save<T>(load<T>(owner + offset), owner, offset);
}

/** `List` may also be a `StaticArray` or a typed array. */
export function saveList<List extends Array<Item>, Item>(address: usize): void {
  const list = changetype<List>(address);
  active!.emit(list.length);
  for (let index = 0; index < list.length; index++) {
    save<Item>(unchecked(list[index]), address, index);
  }
}

export function saveMap<Key, Item>(address: usize): void {
  const map = changetype<Map<Key, Item>>(address);
  const keys = map.keys();
  const items = map.values();
  active!.emit(keys.length);
  for (let index = 0; index < keys.length; index++) {
    save<Key>(unchecked(keys[index]), address, index * 2);
    save<Item>(unchecked(items[index]), address, index * 2 + 1);
  }
}

export function saveSet<Item>(address: usize): void {
  const items = changetype<Set<Item>>(address).values();
  active!.emit(items.length);
  for (let index = 0; index < items.length; index++) {
    save<Item>(unchecked(items[index]), address, index);
  }
}

/** Returns false, and does nothing, unless the object's own class is `T`. */
export function saveObject<T>(address: usize, position: i32, canCopy: bool, isSignal: bool): bool {
  if (classIdOf(address) != idof<T>()) return false;
  const walk = active!;
  if (walk.fresh.has(address)) {
    if (!canCopy) walk.refuse();
    if (isSignal) walk.signals.set(address, walk.place);
  }
  walk.emit(position);
  saveFields<T>(address);
  return true;
}

export function saveOther(address: usize): void {
  const walk = active!;
  if (walk.fresh.has(address)) walk.refuse();
  walk.emit(OTHER_CLASS);
}
