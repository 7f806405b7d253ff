// Copying nodes is several times faster than making them. A string literal has a fixed address, so
// a description can be split, at run time, into the shape that its literals give and the holes where
// anything else goes. When a shape repeats, the host copies a template, and only holes are written.
import { appCalls } from "../base/build-facts";
import { classIdOf } from "../base/class-id";
import { usesHTML } from "../base/features";
import { progress } from "../base/progress";
import { Queue, enqueue, visitQueue } from "../base/queue";
import { Value } from "../base/value";
import { Part, writePart, writeParts } from "../core/part";
import * as host from "../host/clones";
import { closeElement, openElement, writeText } from "../host/elements";
import { Element, buildChild } from "./element";
import { listen, noteListening } from "./listener";

/** A larger description is unlikely to repeat, and the rows inside it get their own turn. */
const MAX_CONTENTS = 256;

// What `trace` finds. Its hash is of addresses that the compiler chose, never of the app's data.
let hash: u64 = 0;
/** Elements whose settings are holes, and parts that are. */
let holes: Queue | null = null;
let contents: i32 = 0;
let height: i32 = 0;

/** Rows have keys, or are all that their view shows. */
export function mayRepeat(element: Element): bool {
  if (appCalls(usesHTML) && progress.writingHTML) return false;
  return element.__key != null || changetype<usize>(element) == progress.viewRoot;
}

/** Finds the holes of `element`, and gives its shape. */
function shapeOf(element: Element): f64 {
  hash = contents = height = 0;
  trace(element, false, 1);
  // The top bits are the best mixed, and this many fit a JavaScript number.
  return <f64>(hash >> 11);
}

function fillHoles(last: Queue | null, depth: i32): void {
  progress.depth += depth;
  visitQueue<Object>(last, fillHole);
  progress.depth -= depth;
  host.closeClone();
}

/** Builds `element` as a copy of a template. Returns false, having done nothing, if it has none. */
export function buildClone(element: Element, tag: string, key: Value): bool {
  if (!isLiteral(changetype<Value>(tag))) return false;
  const shape = shapeOf(element);
  const last = holes;
  const depth = height;
  holes = null;
  if (contents > MAX_CONTENTS) return false;
  while (!host.openClone(shape, tag, key)) {
    if (!host.openTemplate(shape)) return false;
    contents = 0;
    trace(element, true, 1);
    host.closeTemplate();
  }
  fillHoles(last, depth);
  return true;
}

/**
 * Builds an element that has a key. An update describes every row again, and a copy that has kept its
 * shape needs only its holes patched. Returns false if it has only opened the element.
 */
export function buildRow(element: Element, tag: string, key: Value): bool {
  const old = host.openOldRow(tag, key);
  if (old == host.OldRow.Open) return false;
  if (old == host.OldRow.None) {
    if (buildClone(element, tag, key)) return true;
    openElement(tag, key);
    return false;
  }
  const shape = shapeOf(element);
  const last = holes;
  holes = null;
  if (!host.reopenClone(contents > MAX_CONTENTS ? -1 : shape)) return false;
  fillHoles(last, height);
  return true;
}

function isLiteral(value: Value): bool {
  const address = changetype<usize>(value);
  return address < __heap_base && changetype<Object | null>(value) instanceof String;
}

function mix(word: usize): void {
  hash = (rotl(hash, 23) ^ word) * 0x9e3779b97f4a7c15;
}

function addHole(hole: Object, drawing: bool): void {
  mix(1);
  if (drawing) host.markHole();
  else holes = enqueue(holes, hole);
}

/** Finds the shape and the holes. With `drawing`, it makes the template instead. */
function trace(element: Element, drawing: bool, depth: i32): void {
  const tag = element.__tag;
  height = max(height, depth);
  if (tag) {
    mix(changetype<usize>(tag));
    if (drawing) openElement(tag, null);
    traceSettings(element, drawing);
  }
  const last = element.__contents;
  let part = last;
  while (part && ++contents <= MAX_CONTENTS) {
    part = part.next;
    const inner = part.write == buildChild ? asInline(part.value) : null;
    if (inner) {
      trace(inner, drawing, depth + 1);
    } else {
      const fixed = part.write == writeText && isLiteral(part.value);
      if (drawing) writeText("", fixed ? part.value : null);
      if (fixed) mix(changetype<usize>(part.value));
      else addHole(part, drawing);
      mix(2);
    }
    if (part == last) break;
  }
  if (tag) {
    mix(3);
    if (drawing) closeElement();
  }
}

function traceSettings(element: Element, drawing: bool): void {
  const last = element.__settings;
  // With anything but literals and listeners, each copy gets all the settings again.
  let isHole = element.__hasState || element.__matchKey() != null;
  let part = last;
  while (part && !element.__hasState) {
    part = part.next;
    if (isLiteral(part.value) && isLiteral(changetype<Value>(part.name))) {
      mix(part.write.index + 4);
      mix(changetype<usize>(part.name));
      mix(changetype<usize>(part.value));
      if (drawing) part.write(part.name, part.value);
    } else if (!isListener(part)) {
      isHole = true;
    }
    if (part == last) break;
  }
  if (isHole) return addHole(element, drawing);
  while (part) {
    part = part.next;
    if (isListener(part)) addHole(part, drawing);
    if (part == last) break;
  }
}

function isListener(part: Part): bool {
  // Naming `listen` links it, and a server's page would then count as live.
  if (isDefined(MOTE_HYDRATES)) return appCalls(noteListening) && part.write == listen;
  return part.write == listen;
}

/** The child, if it can be part of its parent's template. A keyed one is a row of its own. */
function asInline(child: Value): Element | null {
  const element = changetype<Element | null>(child);
  // A subclass builds itself in a way of its own.
  if (!element || classIdOf(changetype<usize>(child)) != idof<Element>()) return null;
  const tag = changetype<Value>(element.__tag);
  return !element.__key && (!tag || isLiteral(tag)) ? element : null;
}

function fillHole(hole: Object): void {
  const part = hole instanceof Part ? changetype<Part>(hole) : null;
  if (part && part.write == writeText) return writePart(part, host.fillText);
  if (part && isListener(part)) return writePart(part, part.write);
  const element = changetype<Element>(hole);
  host.openHole(part ? null : element.__matchKey());
  if (part) writePart(part, part.write);
  else writeParts(element.__settings);
  host.closeHole();
}
