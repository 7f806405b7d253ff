// Keeps the session history and a router in step. Each entry's state holds its number, so that a Back
// or Forward that a guard refuses can be undone by the right distance.
import { guard } from "../shared/faults.js";
import { type Pointer, wasm } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { handles, result, setResult } from "../shared/objects.js";
import { HASH_BASE, addressIn, pathOf } from "../shared/route-addresses.js";
import { findAnchor, planArrival, rememberScroll, watchScroll } from "./route-arrival.js";

interface Session {
  _base: string;
  _follow(address: string): void;
  _listening: AbortController;
  /** What the router last wrote. */
  _address: string;
  _href?: string;
  _entry: number;
  _slot?: string;
  /** The length of the history when the router last looked. */
  _length?: number;
  /** Set while the browser has moved and the router has yet to agree: true for Back or Forward. */
  _traversed?: boolean;
}

function sessionOf(router: Pointer): Session | undefined {
  return handles.get(router) as Session | undefined;
}

function currentEntry(): number | undefined {
  return (history.state as { mote?: number } | null)?.mote;
}

/** An id that an entry keeps when it is replaced, in browsers that have the Navigation API. */
function currentSlot(): string | undefined {
  return (window as { navigation?: { currentEntry?: { key: string } } }).navigation?.currentEntry
    ?.key;
}

function replaceEntry(entry: number, href?: string): void {
  history.replaceState({ ...history.state, mote: entry }, "", href);
}

function onPopState(session: Session): void {
  const known = currentEntry();
  const isSameURL = location.href == session._href;
  const hasResized = history.length != session._length;
  session._length = history.length;
  // This is the end of an undo.
  if (known == session._entry && isSameURL) return;
  // An entry with no number comes from a plain anchor, the address bar or `location`.
  const replaced = isSameURL || (session._slot && session._slot == currentSlot());
  const entry = known ?? session._entry + (replaced ? 0 : 1);
  if (!known) replaceEntry(entry);

  const { hash } = location;
  const isAnchor = session._base == HASH_BASE && hash[1] != "/" && findAnchor(hash);
  session._traversed = !!known && known != session._entry;
  // A plain anchor has taken the place of the address, and stands for a fragment of it.
  session._follow(isAnchor ? hash : addressIn(location, session._base));
  if (session._traversed == null) return;
  session._traversed = undefined;
  // Without slots, a new entry is only a guess. If the old one was replaced, a step back would leave
  // it, so the address is put back in place, and the step is taken only on the length's evidence.
  const isGuess = !known && !session._slot;
  const distance = session._entry - entry;
  if (isGuess || !distance) replaceEntry(session._entry, session._href);
  if (distance && (!isGuess || hasResized)) history.go(distance);
}

export function openRouter(router: Pointer, base: Pointer, follow: Pointer): void {
  const session: Session = {
    _base: readString(base),
    _follow(address) {
      setResult(address);
      wasm._invoke(follow, router);
    },
    _listening: new AbortController(),
    _address: "",
    // Counting from the time keeps the entries of this tab's other documents apart.
    _entry: Date.now(),
  };
  const { signal } = session._listening;
  handles.set(router, session);
  addEventListener("popstate", () => onPopState(session), { signal });
  watchScroll(signal);
}

export function closeRouter(router: Pointer): void {
  sessionOf(router)?._listening.abort();
  handles.delete(router);
}

export function readLocation(base: Pointer): void {
  setResult(addressIn(location, readString(base)));
}

export function writeLocation(router: Pointer, pointer: Pointer, movePointer: Pointer): void {
  const session = sessionOf(router)!;
  const address = readString(pointer);
  const move = readString(movePointer);
  const traversed = session._traversed;
  const isThere = address == addressIn(location, session._base);
  // Against the page's URL, since the history would go by a `base` element.
  const href = isThere ? location.href : new URL(session._base + address, location.href).href;
  let entry = currentEntry() ?? session._entry;

  // By the time that a plain anchor is heard of, the browser may have scrolled to it.
  if (traversed != false) rememberScroll();
  // Safari throws when the history changes too often.
  guard(() => {
    if (move != "push" || isThere || traversed != null) return replaceEntry(entry, href);
    history.pushState({ mote: entry + 1 }, "", href);
    entry++;
  });
  if (move != "quiet") {
    const returns = isThere && (traversed || move == "load");
    planArrival(entry, address, move, returns, pathOf(address) != pathOf(session._address));
  }
  session._traversed = undefined;
  session._address = address;
  session._href = location.href;
  session._entry = entry;
  session._slot = currentSlot();
  session._length = history.length;
}

/** The address that a click on `link` asks the router for, or "" if it is for the browser. */
function clickedAddress(event: MouseEvent, link: HTMLAnchorElement, base: string): string {
  const page = (url: { href: string }): string => url.href.split("#")[0];
  const isForBrowser =
    event.button ||
    event.ctrlKey ||
    event.metaKey ||
    event.shiftKey ||
    event.altKey ||
    !/^(_self)?$/i.test(link.target) ||
    link.hasAttribute("download") ||
    link.origin != location.origin ||
    link.protocol != location.protocol ||
    (base == HASH_BASE && page(link) != page(location));
  return isForBrowser ? "" : addressIn(link, base);
}

export function followClick(router: Pointer): void {
  const event = result as MouseEvent;
  const session = sessionOf(router);
  // Now, because a handler's update may change the link.
  const address =
    session && clickedAddress(event, event.currentTarget as HTMLAnchorElement, session._base);
  if (!address) return;

  // Any handler on the way up may cancel the click, so this waits at each place where it could end.
  const waiting = new AbortController();
  const decide = (heard: Event): void => {
    const isLast = event.cancelBubble || !event.bubbles || event.currentTarget == window;
    if (heard != event || !isLast || event.defaultPrevented || sessionOf(router) != session) return;
    event.preventDefault();
    session._follow(address);
  };
  for (const target of event.composedPath()) {
    target.addEventListener("click", decide, { signal: waiting.signal });
  }
  setTimeout(() => waiting.abort());
}
