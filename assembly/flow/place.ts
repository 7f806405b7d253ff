// The running half of `component`. tools/transform/components/ writes the function that fills a
// place, and that function calls only the helpers here that its kind of component needs.
import { appCalls } from "../base/build-facts";
import { Scope, current, isTracking } from "../base/scope";
import { retire } from "../core/commit";
import { toValue } from "../core/values";
import { Child } from "../dom/child";
import { Element } from "../dom/element";
import { Node } from "../dom/node";
import { View } from "../dom/view";
import { labelRegion, matchRegion } from "../host/slots";
import { Slot, asElement } from "./slot";

/**
 * Shows a component, and keeps one instance of it here across the renders around it. Props go by
 * name, and are passed again when a signal that they read changes. `type` is a class, a function
 * that returns a node, a node, or a conditional of those. `props` must be an object literal.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the transform replaces each call
export function component(type: Object | null, props: Object | null = null): Element {
  return unreachable();
}

export class Place extends View {
  /** The instance that the last render showed. */
  kept: Child = null;
  /** Which arm of a conditional that was. */
  arm: i32 = 0;
  /** The last value of each prop, where only changes are applied. */
  given: (Object | null)[] | null = null;
  /** What the constructor started, for a node that has no mount of its own to take that over. */
  setup: Scope | null = null;

  constructor(public fill: (place: Place) => Child) {
    super();
  }

  describe(): Child {
    return this.fill(this);
  }
}

class Placement extends Node {
  constructor(private fill: (place: Place) => Child) {
    super();
  }

  __build(): void {
    const fill = this.fill;
    if (isDefined(MOTE_WRITES_PAGES)) return new Place(fill).place();
    // Each call in the source is a kind of its own, so a place never holds another call's instance.
    // The function's index in the table tells them apart, and inverted it is no class's id.
    const kind = ~load<u32>(changetype<usize>(fill));
    let place = changetype<Place | null>(matchRegion(kind, null));
    if (!place) place = new Place(fill);
    place.fill = fill;
    place.place();
    labelRegion(place, kind, null);
  }
}

export function placeComponent(fill: (place: Place) => Child): Element {
  return asElement(new Placement(fill));
}

/** Follows the reading of the props. What constructors and setters read is their own affair. */
export function endProps(place: Place): Child {
  if (appCalls(isTracking)) current.reader = null;
  return place.kept;
}

export function keepInstance(place: Place, instance: Child): void {
  place.kept = instance;
}

/** Leaves the place as if it had shown nothing yet. */
export function dropInstance(place: Place): void {
  place.kept = null;
  const setup = place.setup;
  if (appCalls(ownSetup) && setup) retire(setup);
  place.setup = null;
}

/** Makes what starts from here on last until the instance is dropped. */
export function ownSetup(place: Place): void {
  const setup = (place.setup = new Scope());
  place.own(setup);
  current.scope = setup;
}

export function enterArm(place: Place, arm: i32): void {
  if (place.arm == arm) return;
  place.arm = arm;
  place.given = null;
  dropInstance(place);
}

/** Keeps the elements of one arm from being patched into those of another. */
export function setApart(place: Place, content: Child): Child {
  return new Slot((): Child => content, toValue<i32>(place.arm));
}

class Given<T> {
  constructor(public value: T) {}
}

/** Notes the value of a prop, and tells whether it differs from the last. Call it in order. */
export function hasChanged<T>(place: Place, index: i32, value: T): bool {
  if (!place.given) place.given = [];
  const given = place.given!;
  if (index == given.length) {
    given.push(new Given<T>(value));
    return true;
  }
  const last = changetype<Given<T>>(given[index]);
  const before = last.value;
  last.value = value;
  if (isFloat<T>()) return before != value && (before == before || value == value);
  return before != value;
}

/** The same for a `Value`, whose strings and boxed numbers are new objects each time. */
export function hasValueChanged(place: Place, index: i32, value: Object | null): bool {
  const given = place.given;
  const before =
    given && index < given.length ? changetype<Given<Object | null>>(given[index]).value : null;
  if (!hasChanged<Object | null>(place, index, value)) return false;
  if (before instanceof String && value instanceof String) {
    return changetype<string>(before) != changetype<string>(value);
  }
  if (!(before instanceof ArrayBuffer && value instanceof ArrayBuffer)) return true;
  const size = changetype<ArrayBuffer>(value).byteLength;
  if (size != changetype<ArrayBuffer>(before).byteLength) return true;
  return memory.compare(changetype<usize>(before), changetype<usize>(value), size) != 0;
}
