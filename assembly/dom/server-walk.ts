// The walk on a server. Nothing renders twice there, so nothing is tracked or matched, and ordinary
// elements go straight into the page's bytes with no call to the host.
import { appCalls } from "../base/build-facts";
import { classIdOf } from "../base/class-id";
import { progress } from "../base/progress";
import { Scope, current } from "../base/scope";
import { Part, writePart } from "../core/part";
import { valueNow } from "../core/values";
import { writeMarkup, writeText } from "../host/elements";
import { invoke } from "../host/invoke";
import { Form, addWritten, stampIdFrom, writtenLength } from "../host/pages";
import { flushOutput, pendingLength, put, putMarkup } from "../server/output";
import { BYTES, CLOSE, FORM, LENGTH, lookUpTag, putEndTag, putStartOfTag } from "../server/tags";
import { putValue, textOf } from "../server/text";
import { onCleanup } from "../signals/effect";
import { ComponentView } from "./component";
import { Element, buildChild } from "./element";
import { Node, build } from "./node";
import { putAttributes } from "./server-attributes";
import { View } from "./view";

/** Stands in for `node.__build()` while the walk streams. */
export function streamNode(node: Node): void {
  if (classIdOf(changetype<usize>(node)) == idof<Element>())
    streamElement(changetype<Element>(node));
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
  const entry = lookUpTag(name);
  const form = <Form>load<u8>(entry, FORM);
  // An element inside may take over the entry.
  const bytes = load<u64>(entry, BYTES);
  const length = <usize>load<u8>(entry, LENGTH);
  const contents = element.__contents;
  if (form == Form.Special || (form == Form.Void && contents)) return leaveToHost(element);
  putStartOfTag(name, bytes, length);
  const settings = element.__settings;
  if (settings) putAttributes(name, settings);
  put(CLOSE, 1);
  if (form == Form.Void) return;
  if (contents) streamContents(contents);
  putEndTag(name, bytes, length);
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
