import { Value } from "../base/value";
import { LiveValue, isLive } from "./values";

/** Usually a host function. It applies one part to the element that the host has open. */
export type Writer = (name: string, value: Value) => void;

/** One call of a chain, recorded. A list of parts is a ring, held by its last member. */
export class Part {
  next: Part = this;

  constructor(
    public write: Writer,
    public name: string,
    public value: Value,
  ) {}
}

/** Adds `part` after `last`, and returns it as the ring's new last member. */
export function appendPart(last: Part | null, part: Part): Part {
  if (last) {
    part.next = last.next;
    last.next = part;
  }
  return part;
}

export function writePart(part: Part, write: Writer): void {
  if (isLive(part.value)) changetype<LiveValue>(part.value).bind(part, write);
  else write(part.name, part.value);
}

export function writeParts(last: Part | null): void {
  if (!last) return;
  let part = last;
  do {
    part = part.next;
    writePart(part, part.write);
  } while (part != last);
}
