// The limit on the length of a list. That on depth is in assembly/dom/node.ts, and those on memory
// are in assembly/runtime/.
import { isDebugBuild } from "../base/build-facts";
import { reportPastLimit } from "../host/faults";

/** More rows than this would hold the tab for minutes, or end it. */
const MAX_LIST_LENGTH = 250_000;

/** Traps before any row is made. Under Node there is no tab to hold. */
export function checkListLength(length: i32): void {
  if (isDefined(MOTE_SERVER) || length <= MAX_LIST_LENGTH) return;
  if (isDebugBuild()) throw new Error("List too long: the limit is 250000 items");
  reportPastLimit(MAX_LIST_LENGTH);
}
