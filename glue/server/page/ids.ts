import { withId } from "../../shared/html/ids.js";
import { openTag } from "../../shared/html/writer.js";
import type { Pointer } from "../../shared/instance.js";
import { readString } from "../../shared/memory.js";
import { setResult } from "../../shared/objects.js";
import { exchange } from "../exchange.js";

/** Counts as a fresh page would. */
export function makeId(): void {
  setResult(`mote-${++exchange.ids}`);
}

export function writtenLength(inPage: boolean): number {
  return inPage ? exchange.job!.output.length : openTag._html.length;
}

export function stampIdFrom(start: number, pointer: Pointer, inPage: boolean): void {
  const { output } = exchange.job!;
  const id = readString(pointer);
  if (inPage) output.addText(withId(output.take(start), id));
  else openTag._html = openTag._html.slice(0, start) + withId(openTag._html.slice(start), id);
}
