// Reads and writes the app's objects as flat lists of slots.
import { ARRAY_BUFFER_ID, STRING_ID, allocate } from "../shared/app-exports.js";
import { type Pointer, wasm } from "../shared/instance.js";
import { readString, writeString } from "../shared/memory.js";
import type { ClassLayout, SlotType, StateLayout } from "../shared/state-layout.js";

/** A number as text, which keeps NaN and all 64 bits; a string in a list; or a pointer. */
export type Slot = string | [text: string] | Pointer;

/** Stands for a pointer that is not null, and not to plain data. */
export const OPAQUE: Pointer = -1;

// The header of an object, counted back from it, and the fields of the standard library's classes.
const CLASS_ID = 8;
const BYTE_SIZE = 4;
const LIST = { buffer: 0, dataStart: 4, byteLength: 8, length: 12 };
const TABLE = { buckets: 0, mask: 4, entries: 8, capacity: 12, used: 16, count: 20 };
const OBJECT_SIZES: Record<string, number> = { view: 12, array: 16, table: 24 };
const DELETED = 1;

export let layout: StateLayout;
let hold: Pointer;
let holdForGood: Pointer;

export function useLayout(given: StateLayout): void {
  layout = given;
}

export function useHolds(forNow: Pointer, forGood: Pointer): void {
  hold = forNow;
  holdForGood = forGood;
}

/** For a restored object, which another owner's state may yet point to. */
export function keepForGood(object: Pointer): Pointer {
  wasm._invoke(holdForGood, object);
  return object;
}

/** For as long as the owner that is being tracked. */
export function keepAlive(object: Pointer): Pointer {
  wasm._invoke(hold, object);
  return object;
}

let view = new DataView(new ArrayBuffer(0));

function memory(): DataView {
  if (view.buffer != wasm._memory.buffer) view = new DataView(wasm._memory.buffer);
  return view;
}

function load(address: number): number {
  return memory().getUint32(address, true);
}

function store(address: number, value: number): void {
  memory().setUint32(address, value, true);
}

export function classOf(object: Pointer): ClassLayout | undefined {
  return layout.classes[load(object - CLASS_ID)];
}

export function isObject(slot: Slot): slot is Pointer {
  return typeof slot == "number" && slot > 0;
}

export function toSlot(type: SlotType, raw: number | bigint): Slot {
  if (type != "object" && type != "opaque") return `${raw}`;
  const pointer = raw as Pointer;
  if (!pointer) return 0;
  if (type == "opaque") return OPAQUE;
  if (load(pointer - CLASS_ID) == STRING_ID) return [readString(pointer)];
  return classOf(pointer) ? pointer : OPAQUE;
}

export function fromSlot(type: SlotType, slot: Slot): number | bigint {
  if (typeof slot == "number") return slot;
  if (typeof slot == "string") return type.startsWith("Big") ? BigInt(slot) : Number(slot);
  const text = keepAlive(allocate(slot[0].length * 2, STRING_ID));
  writeString(slot[0], text);
  return text;
}

function accessorOf(type: SlotType): "Uint32" {
  return (type == "object" || type == "opaque" ? "Uint32" : type) as "Uint32";
}

function readSlot(address: number, type: SlotType): Slot {
  return toSlot(type, memory()[`get${accessorOf(type)}`](address, true));
}

export function writeSlot(address: number, type: SlotType, slot: Slot): void {
  const raw = fromSlot(type, slot) as number;
  memory()[`set${accessorOf(type)}`](address, raw, true);
}

export function hasFields({ kind }: ClassLayout): boolean {
  return kind == "object" || kind == "signal";
}

/** The fields that hold data. The last of an entry's is its link. */
function dataFields({ kind, fields }: ClassLayout): ClassLayout["fields"] {
  return kind == "table" ? fields.slice(0, -1) : fields;
}

/** Where each item or entry starts. */
function itemsOf(object: Pointer, type: ClassLayout): number[] {
  const { kind, size, fields } = type;
  const run = (start: number, length: number): number[] =>
    Array.from({ length }, (_, index) => start + index * size);
  if (hasFields(type)) return [object];
  if (kind == "inline") return run(object, load(object - BYTE_SIZE) / size);
  if (kind == "table") {
    const entries = run(load(object + TABLE.entries), load(object + TABLE.used));
    return entries.filter((entry) => !(load(entry + fields.at(-1)!.offset) & DELETED));
  }
  const length =
    kind == "array" ? load(object + LIST.length) : load(object + LIST.byteLength) / size;
  return run(load(object + LIST.dataStart), length);
}

export function readSlots(object: Pointer): Slot[] {
  const type = classOf(object)!;
  const fields = dataFields(type);
  return itemsOf(object, type).flatMap((item) =>
    fields.map((field) => readSlot(item + field.offset, field.type)),
  );
}

/** An empty object, with room for this many slots if it cannot grow. */
export function makeObject(classId: number, slots: number): Pointer {
  const { kind, size } = layout.classes[classId]!;
  return keepForGood(
    allocate(kind == "inline" ? slots * size : (OBJECT_SIZES[kind] ?? size), classId),
  );
}

function makeBuffer(size: number): Pointer {
  return keepAlive(allocate(size, ARRAY_BUFFER_ID));
}

/**
 * Every bucket leads to one chain of all entries, which spares hashing the keys here. The table is
 * also full, so the library sorts it out when the next key is added.
 */
function resizeTable(table: Pointer, { size, fields }: ClassLayout, count: number): void {
  const buckets = 2 ** Math.ceil(Math.log2(Math.max(count, 4)));
  const heads = makeBuffer(buckets * 4);
  const entries = makeBuffer(count * size);
  for (let index = 0; index < buckets; index++) store(heads + index * 4, count && entries);
  for (let index = 1; index < count; index++) {
    store(entries + (index - 1) * size + fields.at(-1)!.offset, entries + index * size);
  }
  store(table + TABLE.buckets, heads);
  store(table + TABLE.mask, buckets - 1);
  store(table + TABLE.entries, entries);
  for (const field of [TABLE.capacity, TABLE.used, TABLE.count]) store(table + field, count);
}

function resizeList(list: Pointer, { kind, size }: ClassLayout, length: number): void {
  // Other views may share the buffer.
  if (kind == "view" && length && load(list + LIST.byteLength) == length * size) return;
  const buffer = makeBuffer(length * size);
  store(list + LIST.buffer, buffer);
  store(list + LIST.dataStart, buffer);
  store(list + LIST.byteLength, length * size);
  if (kind == "array") store(list + LIST.length, length);
}

/** Gives an object all of its content. The pointers among `slots` must be kept alive. */
export function writeSlots(object: Pointer, slots: Slot[]): void {
  const type = classOf(object)!;
  const fields = dataFields(type);
  if (type.kind == "table") resizeTable(object, type, slots.length / fields.length);
  else if (type.kind == "array" || type.kind == "view") resizeList(object, type, slots.length);
  let next = 0;
  for (const item of itemsOf(object, type)) {
    for (const field of fields) writeSlot(item + field.offset, field.type, slots[next++]);
  }
}
