// Finds the islands of a page, and hands each to assembly/islands/start.ts when it is due.
import { Fault } from "../shared/fault-catalogue.js";
import { guard, report } from "../shared/faults.js";
import { type Pointer, wasm } from "../shared/instance.js";
import {
  END_MARK,
  ISLAND_MARK,
  type IslandRecord,
  START_MARK,
  type StateToken,
} from "../shared/island-marks.js";
import { readString } from "../shared/memory.js";
import { ID_COUNTER_KEY, setResult } from "../shared/objects.js";
import { openAdoptingRoot } from "./hydration.js";
import { whenDue } from "./island-timing.js";
import { pageState } from "./page-state.js";

interface Island {
  _first: Element;
  /** The template that ends it, unless it is one element. */
  _end?: Element;
  _name: string;
  /** The count of automatic ids that is not in use: the server's for this island, or the page's. */
  _ids: number;
  _tokens: StateToken[];
  _next: number;
  _strings: string[];
  _claimed: Set<Pointer>;
}

/** The one that is starting. */
let island: Island;

/** Where `makeId` counts. */
const counters = globalThis as unknown as Record<symbol, number>;
const ID_COUNTER = Symbol.for(ID_COUNTER_KEY);

function parentOf({ _first: first, _end: end }: Island): Element {
  return (end ?? first).parentElement!;
}

/** The parser may have opened a `tbody` after the first template, so this works from the last. */
function nodesOf({ _first: first, _end: end }: Island): ChildNode[] {
  if (!end) return [first];
  const nodes: ChildNode[] = [];
  for (let node = end.previousSibling; node && node != first; node = node.previousSibling) {
    nodes.push(node);
  }
  return nodes.reverse();
}

export function watchIslands(callback: Pointer): void {
  counters[ID_COUNTER] = Math.max(counters[ID_COUNTER] ?? 0, pageState().ids ?? 0);
  const marks = document.querySelectorAll(`[${ISLAND_MARK}],[${START_MARK}],[${END_MARK}]`);
  marks.forEach((mark, index) => {
    const record = mark.getAttribute(ISLAND_MARK) ?? mark.getAttribute(START_MARK);
    if (!record) return;
    guard(() => {
      const [timing, ids, name, ...tokens] = JSON.parse(record) as IslandRecord;
      const found: Island = {
        _first: mark,
        _end: mark.hasAttribute(START_MARK) ? marks[index + 1] : undefined,
        _name: name,
        _ids: ids,
        _tokens: tokens,
        _next: 0,
        _strings: [],
        _claimed: new Set([0]),
      };
      whenDue(timing, nodesOf(found), parentOf(found), () => start(found, callback));
    });
  });
}

function start(due: Island, callback: Pointer): void {
  if (!due._first.isConnected) return;
  // One island's `onMount` may focus another.
  const outer = island;
  island = due;
  guard(() => wasm._invoke(callback, 0));
  island = outer;
}

export function isIslandNamed(name: Pointer): boolean {
  return island._name == readString(name);
}

export function reportUnknownIsland(): void {
  report(Fault.UnknownIsland, island._name);
}

/** So the render gets the ids that it had on the server. */
function swapIdCount(): void {
  [counters[ID_COUNTER], island._ids] = [island._ids, counters[ID_COUNTER]];
}

export function openIslandRoot(mount: Pointer): void {
  const { _first: first, _end: end } = island;
  openAdoptingRoot(mount, parentOf(island), nodesOf(island), end ?? first.nextSibling);
  if (LINKED.makeId) swapIdCount();
}

export function closeIslandRoot(): void {
  if (LINKED.makeId) swapIdCount();
  if (!island._end) return;
  island._first.remove();
  island._end.remove();
}

/** JSON has no numbers for NaN and the infinities, so their names stand for them. */
export function nextNumber(): number {
  return +island._tokens[island._next++]!;
}

export function nextString(): void {
  const token = island._tokens[island._next++];
  if (typeof token == "string") island._strings.push(token);
  setResult(typeof token == "number" ? island._strings[token] : token);
}

export function skipToken(token: number): boolean {
  const matches = island._tokens[island._next] == token;
  if (matches) island._next++;
  return matches;
}

export function claimObject(address: Pointer): boolean {
  return !island._claimed.has(address) && !!island._claimed.add(address);
}

export function loadPage(url: Pointer): void {
  location.assign(readString(url));
}
