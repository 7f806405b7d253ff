// The host picks the server's node for an element before the walk has told it more than the tag.
// So where a page differs, this shows it first what can be known without running the app's code.
import { progress } from "../base/progress";
import { Part } from "../core/part";
import { expectAttribute, expectChild, isAdopting } from "../host/hydration";
import { Element, buildChild } from "./element";

export function announce(element: Element): void {
  if (progress.writingHTML || !isAdopting()) return;
  visitParts(element.__settings, (part: Part): void => {
    const isText = changetype<Object | null>(part.value) instanceof String;
    expectAttribute(part.name, isText ? changetype<string>(part.value) : null);
  });
  visitParts(element.__contents, (part: Part): void => {
    const child = changetype<Object | null>(part.value);
    if (part.write != buildChild || !(child instanceof Element)) return;
    const tag = changetype<Element>(child).__tag;
    if (tag) expectChild(tag);
  });
}

function visitParts(last: Part | null, visit: (part: Part) => void): void {
  let part = last;
  while (part) {
    visit((part = part.next));
    if (part == last) break;
  }
}
