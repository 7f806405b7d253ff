// On the server, remembers how each possible island was made, so that the browser can do the same.
// The transform rewrites `new Counter(a)` as
// `endRecording(beginRecording(…), new Counter(recordArgument(a)))`.
import { Component } from "../dom/component";
import { refuseIsland } from "../host/islands";
import { noteVariables, saveFields } from "./generated";
import { Purpose, Refusal, Walk, beginWalk, save } from "./save";

class Recording {
  /** Each walks the component or one of its arguments, as that is by then. */
  parts: ((walk: Walk) => void)[] = [];
  afterConstructor: Walk | null = null;

  constructor(
    public name: string,
    public args: Walk,
    /** The recording that waits for this one, whose arguments or constructor are being run. */
    public outer: Recording | null,
  ) {}

  visit(walk: Walk): void {
    for (let index = 0; index < this.parts.length; index++) this.parts[index](walk);
  }
}

/** A page has an instance of the app to itself, so none of this is ever cleared. */
class Page {
  recordings: Map<usize, Recording> = new Map<usize, Recording>();
  /** The islands that are top-level variables of the browser's too. */
  variables: Map<usize, string> = new Map<usize, string>();
  /** Which island has a copy of each signal. */
  copiedSignals: Map<usize, usize> = new Map<usize, usize>();
  /** What those variables hold, found once for each root. */
  shared: Walk | null = null;
}

let page: Page | null = null;
let making: Recording | null = null;

function thisPage(): Page {
  if (!page) page = new Page();
  return page!;
}

export function beginRecording(name: string, className: string): Recording {
  const recording = new Recording(name, new Walk(Purpose.Write, className), making);
  making = recording;
  return recording;
}

export function recordArgument<T>(value: T, place: string): T {
  const recording = making!;
  const part = (walk: Walk): void => {
    walk.place = place;
    save<T>(value, 0, 0);
  };
  part(beginWalk(recording.args));
  if (isReference<T>() && !isString<T>()) recording.parts.push(part);
  return value;
}

/** For a literal whose functions and nodes are its class's defaults, which the browser makes too. */
export function recordLiteral<T>(value: T, place: string): T {
  const recording = making!;
  const address = changetype<usize>(value);
  const walk = beginWalk(recording.args);
  walk.enter(address);
  walk.literal = address;
  saveFields<T>(address);
  recording.parts.push((later: Walk): void => {
    later.place = place;
    save<T>(value, 0, 0);
  });
  return value;
}

export function endRecording<T>(recording: Recording, component: T): T {
  making = recording.outer;
  recording.parts.unshift((walk: Walk): void => {
    const address = changetype<usize>(component);
    walk.enter(address);
    saveFields<T>(address);
  });
  const walk = beginWalk(new Walk(Purpose.Note, ""));
  recording.afterConstructor = walk;
  recording.visit(walk);
  thisPage().recordings.set(changetype<usize>(component), recording);
  return component;
}

/** `name` is empty unless the variable may hold an island. */
export function noteVariable<T>(value: T, name: string): void {
  if (name.length) thisPage().variables.set(changetype<usize>(value), name);
  save<T>(value, 0, 0);
}

export function forgetVariables(): void {
  thisPage().shared = null;
}

function findShared(page: Page): Set<usize> {
  if (!page.shared) {
    const walk = beginWalk(new Walk(Purpose.Share, ""));
    page.shared = walk;
    // An island that a variable merely lists still has state of its own.
    const islands = page.recordings.keys();
    for (let index = 0; index < islands.length; index++) walk.closed.add(islands[index]);
    noteVariables();
  }
  return page.shared!.seen;
}

/** The island's name and then its state, as JSON tokens. */
export function describeIsland(component: Component): string {
  const page = thisPage();
  const address = changetype<usize>(component);
  const shared = findShared(page);
  if (page.variables.has(address)) return `"${page.variables.get(address)}"`;
  if (!page.recordings.has(address)) refuseIsland(Refusal.Unrecorded, component.__name(), "");

  const recording = page.recordings.get(address);
  const walk = beginWalk(recording.args.fork());
  walk.slots = recording.afterConstructor!.slots;
  walk.shared = shared;
  recording.visit(walk);
  const signals = walk.signals.keys();
  for (let index = 0; index < signals.length; index++) {
    const signal = signals[index];
    const isTaken = page.copiedSignals.has(signal) && page.copiedSignals.get(signal) != address;
    if (isTaken || shared.has(signal)) {
      refuseIsland(Refusal.SharedSignal, walk.island, walk.signals.get(signal));
    }
    page.copiedSignals.set(signal, address);
  }
  walk.tokens.unshift(`"${recording.name}"`);
  return walk.tokens.join(",");
}
