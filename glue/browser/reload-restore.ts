// Applies saved changes to the objects that the new code has made. An object that the old code made
// is found again by its path, so closures and other objects that hold it see the changes too.
import { type Pointer, wasm } from "../shared/instance.js";
import { OPAQUE, type Slot, classOf, fromSlot, hasFields, isObject } from "./reload-heap.js";
import { keepForGood, layout, makeObject, writeSlot, writeSlots } from "./reload-heap.js";
import type { SavedObject, SavedState } from "./reload-save.js";
import { Keys, type Owner, type Tracked, variableAt } from "./reload-tracking.js";

/** Starts the name of a class that holds a variable of a `.mote` file's script. */
const BOX = "~lib/~mote/closure/";

export class Restoration {
  /** Why some of the state could not be kept. */
  readonly losses = new Set<string>();

  private readonly keys = new Keys();
  private readonly byOrigin = new Map<string, number>();
  /** The saved number of each object that has been found again, and the reverse. */
  private readonly numbers = new Map<Tracked, number>();
  private readonly placed = new Map<number, Pointer>();
  /** For each saved type, the id of that class now, if its shape is the same. */
  private readonly classIds: (number | undefined)[];

  constructor(
    private readonly saved: SavedState,
    private readonly announce: Pointer,
  ) {
    const classes = new Map(
      Object.entries(layout.classes).map(([id, type]) => [`${type!.name} ${type!.shape}`, +id]),
    );
    this.classIds = saved.types.map((type) => classes.get(type.join(" ")));
    saved.objects.forEach(({ origin }, index) => this.byOrigin.set(`${origin}`, index + 1));
  }

  /** Pairs objects that have just been tracked with saved ones. Gives those that have changes. */
  match(owner: Owner, found: Tracked[]): Tracked[] {
    const key = this.keys.of(owner);
    return found.filter((item) => {
      const holder = item._holder ? this.numbers.get(item._holder) : key;
      const number = this.byOrigin.get(`${[holder, item._step]}`);
      if (!number || this.placed.has(number)) return false;
      const { type, changed } = this.objectAt(number);
      if (layout.classes[this.classIds[type]!] != classOf(item._object)) {
        this.losses.add(`${this.placeOf(item)} starts afresh, as ${this.reshaped(type)}.`);
        return false;
      }
      this.numbers.set(item, number);
      this.placed.set(number, keepForGood(item._object));
      return !!changed;
    });
  }

  apply(items: Tracked[]): void {
    for (const item of items) {
      const { slots, changed } = this.objectAt(this.numbers.get(item)!) as Required<SavedObject>;
      const object = item._object;
      const type = classOf(object)!;
      if (hasFields(type)) {
        for (const index of changed) {
          const field = type.fields[index];
          // Such as a `Ref`, which the app gets again in its own way.
          if (slots[index] === OPAQUE) continue;
          const [slot] = this.revive([slots[index]], this.placeOf(item, field.name)) ?? [];
          if (slot !== undefined) writeSlot(object + field.offset, field.type, slot);
        }
      } else {
        const revived = this.revive(slots, this.placeOf(item));
        const fits = type.kind != "inline" || slots.length == item._initial.length;
        if (revived && fits) writeSlots(object, revived);
      }
    }
    // A signal may hold any of these, at any depth.
    const signals = new Set<Pointer>();
    for (let item of items as (Tracked | undefined)[]) {
      for (; item; item = item._holder) {
        if (classOf(item._object)!.kind == "signal") signals.add(item._object);
      }
    }
    for (const signal of signals) wasm._invoke(this.announce, signal);
  }

  applyVariable(position: number): void {
    const { name, label, type, isConstant } = layout.variables[position];
    const slot = this.saved.variables[name];
    delete this.saved.variables[name];
    if (slot === undefined || slot === OPAQUE || isConstant) return;
    const revived = this.revive([slot], label);
    if (revived) variableAt(position).value = fromSlot(type, revived[0]);
  }

  private objectAt(number: number): SavedObject {
    return this.saved.objects[number - 1];
  }

  private reshaped(type: number): string {
    if (this.saved.types[type][0].startsWith(BOX)) return "its type changed";
    const label = this.saved.types[type][0].replace(/[^\s<>,|]*\//g, "");
    return this.classIds[type] ? "it is of another class now" : `the fields of ${label} changed`;
  }

  private placeOf(item: Tracked, ...more: string[]): string {
    for (; item._holder; item = item._holder) more.unshift(item._step);
    return [item._owner._label, ...more.filter((step) => step != "__value")].join(".");
  }

  /** Why a copy of a saved object cannot be made, leaving aside the objects in it. */
  private obstacleTo({ type, slots }: SavedObject): string | undefined {
    const current = layout.classes[this.classIds[type]!];
    if (!current) return this.reshaped(type);
    if (current.needsConstructor) return `only its constructor can make a ${current.label}`;
    if (slots!.includes(OPAQUE)) return `a ${current.label} in it holds more than plain data`;
  }

  /** Makes the objects that `slots` lead to, all or none, and gives the slots with their addresses. */
  private revive(slots: Slot[], place: string): Slot[] | undefined {
    const missing = new Set<number>();
    const note = (slot: Slot): unknown =>
      isObject(slot) && !this.placed.has(slot) && missing.add(slot);
    let obstacle = slots.includes(OPAQUE) ? "it holds more than plain data" : undefined;
    slots.forEach(note);
    for (const number of missing) {
      obstacle ??= this.obstacleTo(this.objectAt(number));
      this.objectAt(number).slots!.forEach(note);
    }
    if (obstacle) return void this.losses.add(`${place} starts afresh, as ${obstacle}.`);

    const locate = (slot: Slot): Slot => (isObject(slot) ? this.placed.get(slot)! : slot);
    for (const number of missing) {
      const { type, slots } = this.objectAt(number);
      this.placed.set(number, makeObject(this.classIds[type]!, slots!.length));
    }
    for (const number of missing) {
      writeSlots(this.placed.get(number)!, this.objectAt(number).slots!.map(locate));
    }
    return slots.map(locate);
  }
}
