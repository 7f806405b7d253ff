// Notes each object as the app's own code made it, and by which path it was reached. Only what has
// changed since is state. The rest is source, and an edit to it must show.
import { type Pointer, wasm } from "../shared/instance.js";
import { VARIABLE_EXPORT } from "../shared/state-layout.js";
import { edgeOf } from "./items.js";
import { regionOf } from "./regions.js";
import { type Slot, classOf, hasFields, isObject, keepAlive } from "./reload-heap.js";
import { layout, readSlots, toSlot } from "./reload-heap.js";

/** A mounted component, a function's signal, a top-level variable, or a place that holds those. */
export interface Owner {
  _name: string;
  /** For a message. */
  _label: string;
  _parent?: Owner;
  _mount?: Pointer;
  _objects: Tracked[];
}

export interface Tracked {
  _object: Pointer;
  _owner: Owner;
  /** The object that it was first found in, and under which name. */
  _holder?: Tracked;
  _step: string;
  _initial: Slot[];
}

export const tracked = new Map<Pointer, Tracked>();
/** By their keepers, oldest first. */
export const owners = new Map<Pointer, Owner>();
/** By their positions in the layout. */
export const variables: { _owner: Owner; _initial: Slot }[] = [];

export function variableAt(position: number): WebAssembly.Global {
  return (wasm as unknown as Record<string, WebAssembly.Global>)[VARIABLE_EXPORT + position];
}

export function readVariable(position: number): Slot {
  return toSlot(layout.variables[position].type, variableAt(position).value);
}

/** Follows what `root` leads to, as far as no other owner does. Gives the objects that are new. */
export function trackFrom(owner: Owner, root: Slot): Tracked[] {
  const found: Tracked[] = [];
  const visit = (slot: Slot, step: string, holder?: Tracked): void => {
    if (!isObject(slot) || tracked.has(slot)) return;
    const initial = readSlots(keepAlive(slot));
    const item = { _object: slot, _owner: owner, _holder: holder, _step: step, _initial: initial };
    tracked.set(slot, item);
    found.push(item);
    owner._objects.push(item);
  };
  visit(root, "");
  // The loop reaches what it adds, so a long chain needs no deep stack.
  for (const item of found) {
    const type = classOf(item._object)!;
    item._initial.forEach((slot, index) =>
      visit(slot, hasFields(type) ? type.fields[index].name : `${index}`, item),
    );
  }
  return found;
}

function firstNodeOf({ _mount: mount }: Owner): Node | undefined {
  const region = mount ? regionOf(mount) : undefined;
  let node: Node | undefined = region?._items.length ? edgeOf(region, 0) : undefined;
  // Nodes of different trees have no order.
  for (let tree; (tree = node?.getRootNode()) instanceof ShadowRoot;) node = tree.host;
  return node?.isConnected ? node : undefined;
}

function inPageOrder(a: Owner, b: Owner): number {
  const [first, second] = [firstNodeOf(a), firstNodeOf(b)];
  if (!first || !second || first == second) return Number(!!first) - Number(!!second);
  return first.compareDocumentPosition(second) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

/** Hands out keys. Owners of one name in one parent are told apart by their order. */
export class Keys {
  private readonly keys = new Map<Owner, string>();
  private readonly counts = new Map<string, number>();

  of(owner: Owner): string {
    let key = this.keys.get(owner);
    if (!key) {
      const name = `${owner._parent ? this.of(owner._parent) : ""}>${owner._name}`;
      const count = this.counts.get(name) ?? 0;
      this.counts.set(name, count + 1);
      this.keys.set(owner, (key = `${name}#${count}`));
    }
    return key;
  }
}

/** The keys that the owners would get from a fresh render, which goes through the page in order. */
export function keysInPageOrder(): Keys {
  const keys = new Keys();
  const groups = new Map<Owner | undefined, Owner[]>();
  for (const owner of owners.values()) {
    if (!groups.get(owner._parent)?.push(owner)) groups.set(owner._parent, [owner]);
  }
  // A parent is older than what is in it, so its own group has had its turn.
  for (const group of groups.values()) for (const owner of group.sort(inPageOrder)) keys.of(owner);
  return keys;
}
