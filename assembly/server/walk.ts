// The walk on a server. Nothing renders twice there, so nothing is tracked or matched, and ordinary
// elements go straight into the page's bytes with no call to the host.
import { appCalls } from "../build-facts";
import { ComponentView } from "../component";
import { Element, buildChild } from "../element";
import { writeMarkup, writeText } from "../host/elements";
import { invoke } from "../host/invoke";
import { Form, addWritten, formOfTag, stampIdFrom, writtenLength } from "../host/pages";
import { Node, build } from "../node";
import { Part, writePart } from "../part";
import { progress } from "../progress";
import { Scope, current } from "../scope";
import { onCleanup } from "../signals/effect";
import { valueNow } from "../values";
import { View } from "../view";
import { putAttributes } from "./attributes";
import { flushOutput, makeRoom, pendingLength, put, putMarkup, putText } from "./output";
import { classOf, putValue, textOf } from "./text";

// Bytes, with the first lowest.
const OPEN: u64 = 0x3c;
const OPEN_SLASH: u64 = 0x2f3c;
const CLOSE: u64 = 0x3e;

/** The forms of literal tags, by a hash of their address: that address, and then the form. */
const FORMS: usize = memory.data(256 * 8, 8);

function formOf(tag: string): Form {
  const address = changetype<usize>(tag);
  const slot = FORMS + (((address * 0x9e3779b1) >> 24) << 3);
  if (load<usize>(slot) == address) return load<Form>(slot, 4);
  const form = formOfTag(tag);
  if (address < __heap_base) {
    store<usize>(slot, address);
    store<Form>(slot, form, 4);
  }
  return form;
}

/** Stands in for `node.__build()` while the walk streams. */
export function streamNode(node: Node): void {
  if (classOf(changetype<usize>(node)) == idof<Element>()) streamElement(changetype<Element>(node));
  // A subclass builds itself in a way of its own.
  else if (node instanceof Element) leaveToHost(node);
  else node.__build();
}

function leaveToHost(node: Node): void {
  progress.streaming = false;
  node.__build();
  progress.streaming = true;
  flushOutput();
  addWritten();
}

function streamElement(element: Element): void {
  const tag = element.__tag;
  if (!changetype<usize>(tag)) return streamContents(element.__contents);
  const name = changetype<string>(tag);
  const form = formOf(name);
  const contents = element.__contents;
  if (form == Form.Special || (form == Form.Void && contents)) return leaveToHost(element);
  put(OPEN, 1);
  putText(name);
  const settings = element.__settings;
  if (settings) putAttributes(name, settings);
  put(CLOSE, 1);
  if (form == Form.Void) return;
  streamContents(contents);
  makeRoom();
  put(OPEN_SLASH, 2);
  putText(name);
  put(CLOSE, 1);
}

function streamContents(last: Part | null): void {
  if (!last) return;
  let part = last;
  do {
    part = part.next;
    const write = part.write;
    if (write == buildChild) build(changetype<Node | null>(part.value));
    else if (write == writeText) putValue(valueNow(part.value));
    else if (write == writeMarkup) putMarkup(textOf(valueNow(part.value)));
    else writePart(part, write);
  } while (part != last);
}

/** Stands in for `view.place()`. */
export function writeView(view: View): void {
  const outer = changetype<Scope>(current.scope);
  if (appCalls(onCleanup)) outer.own(view);
  else view.owner = outer;
  current.scope = view;
  // Through `invoke`, since that is where the collector gets its turn.
  invoke(changetype<(argument: Object | null) => void>(describeAndBuild), view);
  current.scope = outer;
  // With nothing to clean up, each row can be collected as soon as it is written.
  if (appCalls(onCleanup) && !view.first) view.leaveOwner();
}

function describeAndBuild(view: View): void {
  const description = view.describe();
  view.described();
  if (!(view instanceof ComponentView)) return build(description);
  const streaming = progress.streaming;
  const start = writtenLength(streaming) + (streaming ? pendingLength() : 0);
  build(description);
  const id = changetype<ComponentView>(view).component.__id;
  if (!id) return;
  if (streaming) flushOutput();
  stampIdFrom(start, id, streaming);
}
