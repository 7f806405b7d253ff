// What the server that wrote this page passed along with it.
import type { Pointer } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { setResult } from "../shared/objects.js";
import { type PageState, STATE_MARK } from "../shared/page-marks.js";

let state: PageState | undefined;

export function pageState(): PageState {
  return (state ??= JSON.parse(document.querySelector(`[${STATE_MARK}]`)?.textContent || "{}"));
}

/** False on a page with islands, where most of what the server wrote is none of the app's. */
export function ownsWholePage(): boolean {
  return pageState().ids == null;
}

export function readPageData(): void {
  setResult(pageState().data);
}

export function readResource(pointer: Pointer): boolean {
  const url = readString(pointer);
  const values = pageState().resources ?? {};
  if (!Object.hasOwn(values, url)) return false;
  setResult(values[url]);
  // A page that is visited again asks again. An island may start at any time.
  if (ownsWholePage()) queueMicrotask(() => delete values[url]);
  return true;
}
