// The tags that a server wrote for `head(…)`. The page takes them for its own copies, so that no
// script runs twice and no stylesheet loads again.
import { HEAD_MARK } from "../shared/page-marks.js";
import { noteMissed } from "./early-input.js";
import { ownsWholePage, pageState } from "./page-state.js";

function serverTags(): Element[] {
  return [...document.head.querySelectorAll(`[${HEAD_MARK}]`)];
}

/** Brings back the tags of index.html that the server left out, to show when no `head` is mounted. */
export function restoreOwnHead(): void {
  const state = pageState();
  if (state.head) document.head.insertAdjacentHTML("beforeend", state.head);
  state.head = "";
}

/** Whether `element` is still to be adopted or dropped. With islands, it counts as the page's own. */
export function awaitsAdoption(element: Element): boolean {
  return element.hasAttribute(HEAD_MARK) && ownsWholePage();
}

function signatureOf(element: Element): string {
  const names = element.getAttributeNames().filter((name) => name != HEAD_MARK && name != "nonce");
  return JSON.stringify([
    element.localName,
    names.sort().map((name) => [name, element.getAttribute(name)]),
  ]);
}

/** The server's tag for `source`, if it wrote one. */
export function adoptHeadTag(source: Element): Element | undefined {
  const signature = signatureOf(source);
  const tag = serverTags().find((element) => signatureOf(element) == signature);
  if (!tag) return;
  tag.removeAttribute(HEAD_MARK);
  const { src, sheet } = tag as HTMLScriptElement & HTMLLinkElement;
  // A script that is not `async` has run before the app's module could start.
  const hasRun = src && (!tag.hasAttribute("async") || performance.getEntriesByName(src).length);
  if (sheet || hasRun) noteMissed(source, "load");
  return tag;
}

/** What is left are styles, which the page holds as sheets, and tags that the app does not have. */
export function dropServerHead(): void {
  if (ownsWholePage()) for (const tag of serverTags()) tag.remove();
}
