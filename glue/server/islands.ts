// What assembly/islands/mark.ts needs of the page that is being written.
import { writeUnsafeAttribute } from "../shared/html/settings.js";
import { htmlDepth } from "../shared/html/writer.js";
import type { Pointer } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { exchange } from "./exchange.js";

/** In the order of `Refusal` in assembly/islands/save.ts. */
const REFUSALS: ((island: string, place: string) => string)[] = [
  (island) =>
    `This ${island} cannot be an island, as the browser would not know how to make it. Make it ` +
    "with `new` and plain data, by a constructor that is not @inline.",
  (island, place) =>
    `The island ${island} cannot be sent to the browser: ${place} holds a function, a node or ` +
    "another object that is not plain data, which its constructor did not put there. " +
    "Make that in the constructor, from plain data.",
  (island, place) =>
    `The island ${island} cannot be sent to the browser: ${place} holds a signal that another ` +
    "island has too, and the browser would get two. Keep it in a top-level const, and name that " +
    "in the island's class or as its argument.",
];

/** Neither `renderHTML()` nor an exported component gives a page, with a script to start islands. */
export function isWritingPage(): boolean {
  return htmlDepth == 1 && "find" in exchange.job!.target;
}

export function countIds(): number {
  return exchange.ids;
}

export function openIsland(mark: Pointer, record: Pointer): void {
  exchange.islands = true;
  writeUnsafeAttribute(mark, record);
}

export function refuseIsland(reason: number, island: Pointer, place: Pointer): never {
  throw new Error(REFUSALS[reason](readString(island), readString(place)));
}
