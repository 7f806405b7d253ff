// Writes down the state that has changed, as JSON can hold it.
import type { Pointer } from "../shared/instance.js";
import { type Slot, classOf, hasFields, isObject, layout, readSlots } from "./reload-heap.js";
import {
  type Tracked,
  keysInPageOrder,
  readVariable,
  tracked,
  variables,
} from "./reload-tracking.js";

/** In its slots, a pointer is the number of another saved object. */
export interface SavedObject {
  /** Its position in `types`. */
  type: number;
  /** Where the app's own code put it: under a name in another object, or in an owner's key. */
  origin?: [holder: number | string, step: string];
  slots?: Slot[];
  /** The slots that have changed since. For a list, any change is one of all of it. */
  changed?: number[];
}

export interface SavedState {
  types: [name: string, shape: string][];
  /** Counted from 1. */
  objects: SavedObject[];
  /** Those that have been set to something else, by name. */
  variables: Record<string, Slot>;
}

function isSame(a: Slot, b: Slot): boolean {
  return typeof a == "object" && typeof b == "object" ? a[0] === b[0] : a === b;
}

function changesIn({ _object: object, _initial: initial }: Tracked, slots: Slot[]): number[] {
  const changed = slots.flatMap((slot, index) => (isSame(slot, initial[index]) ? [] : index));
  if (hasFields(classOf(object)!)) return changed;
  return changed.length || slots.length != initial.length ? [0] : [];
}

export function saveState(): SavedState {
  const keys = keysInPageOrder();
  const objects: SavedObject[] = [];
  const numbers = new Map<Pointer, number>();
  const types = new Map<string, [number, string]>();
  /** The objects whose content is needed. The others only lie on the way to one. */
  const needed = new Set<Pointer>();

  const numberOf = (object: Pointer): number => {
    if (!numbers.has(object)) {
      const { name, shape } = classOf(object)!;
      if (!types.has(name)) types.set(name, [types.size, shape]);
      numbers.set(object, objects.push({ type: types.get(name)![0] }));
    }
    return numbers.get(object)!;
  };
  const encode = (slot: Slot): Slot => {
    if (!isObject(slot)) return slot;
    needed.add(slot);
    return numberOf(slot);
  };

  const saved: Record<string, Slot> = {};
  variables.forEach(({ _initial: initial }, position) => {
    const slot = readVariable(position);
    if (!isSame(slot, initial)) saved[layout.variables[position].name] = encode(slot);
  });
  for (const [object, item] of tracked) {
    const changed = changesIn(item, readSlots(object));
    if (changed.length) objects[(encode(object) as number) - 1].changed = changed;
  }
  // Both loops reach what they add.
  for (const object of needed) objects[numberOf(object) - 1].slots = readSlots(object).map(encode);
  for (const [object, number] of numbers) {
    const item = tracked.get(object);
    if (!item) continue;
    const holder = item._holder ? numberOf(item._holder._object) : keys.of(item._owner);
    objects[number - 1].origin = [holder, item._step];
  }
  return { types: [...types].map(([name, [, shape]]) => [name, shape]), objects, variables: saved };
}
