// What a browser does by itself when it loads a page: it sets the scroll position, and starts the
// keyboard and screen readers at the new content.
import type { Pointer } from "../shared/instance.js";
import { decodePart, parseAddress } from "../shared/route-addresses.js";
import { afterCommit } from "./commit.js";
import { type Region, forEachNode } from "./items.js";
import { matches, memberOf } from "./members.js";
import { regionOf } from "./regions.js";

const STORAGE_KEY = "mote-scroll";
/** How many milliseconds a page has to grow to its position, as its data arrives. */
const PATIENCE = 5000;
/** More than the entries that a browser keeps in a tab's history. */
const MAX_POSITIONS = 200;

type Position = [left: number, top: number];

interface Arrival {
  _entry: number;
  _saved?: Position;
  _hash: string;
  _toTop?: boolean;
  _movesFocus: boolean;
  /** The outermost view that the navigation has made. */
  _view?: Region;
}

/** By the number of the history entry. Those are too large to be indexes, so the latest is last. */
let positions: Record<number, Position | undefined> = {};
/** The entry that the page shows. While an arrival is waiting, it shows none. */
let shownEntry = 0;
let arrival: Arrival | undefined;
/** The arrival whose position is still being sought. */
let unreached: Arrival | undefined;

export function rememberScroll(): void {
  if (!shownEntry) return;
  delete positions[shownEntry];
  positions[shownEntry] = [scrollX, scrollY];
  for (const entry of Object.keys(positions).slice(0, -MAX_POSITIONS)) delete positions[+entry];
}

function giveUp(): void {
  unreached = undefined;
}

function withStorage(use: (storage: Storage) => unknown): void {
  try {
    use(sessionStorage);
  } catch {
    // Without storage, positions last only until a reload.
  }
}

/** The browser would restore a position before the view is there, and also for a refused Back. */
export function watchScroll(signal: AbortSignal): void {
  history.scrollRestoration = "manual";
  withStorage((storage) => (positions = { ...JSON.parse(storage[STORAGE_KEY]), ...positions }));
  const save = (): void => {
    rememberScroll();
    withStorage((storage) => (storage[STORAGE_KEY] = JSON.stringify(positions)));
  };
  addEventListener("scroll", rememberScroll, { signal });
  addEventListener("pagehide", save, { signal });
  // A changed position would not show that the user has taken over, as scroll anchoring changes it too.
  for (const type of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(type, giveUp, { signal, capture: true });
  }
  signal.onabort = () => {
    history.scrollRestoration = "auto";
    giveUp();
    shownEntry = 0;
    arrival = undefined;
  };
}

export function findAnchor(hash: string): HTMLElement | null {
  return document.getElementById(decodePart(hash.slice(1)));
}

/** With `returns`, the user has been at this entry before. */
export function planArrival(
  entry: number,
  address: string,
  move: string,
  returns: boolean | undefined,
  isNewPath: boolean,
): void {
  giveUp();
  shownEntry = 0;
  arrival = {
    _entry: entry,
    _saved: returns ? positions[entry] : undefined,
    _hash: parseAddress(address).hash,
    _toTop: move != "load" && (isNewPath || arrival?._toTop),
    _movesFocus: move == "redirect" && arrival ? arrival._movesFocus : move != "load",
  };
}

export function noteRouteView(view: Pointer): void {
  // A layout is finished after the views inside it.
  if (arrival) arrival._view = regionOf(view);
}

/** Returns false if the page does not reach that far yet. */
function scrollFor({ _saved: saved, _hash: hash }: Arrival): boolean {
  if (saved) {
    scrollTo({ left: saved[0], top: saved[1], behavior: "instant" });
    return scrollY > saved[1] - 1;
  }
  const anchor = findAnchor(hash) ?? (hash == "#top" ? document.documentElement : null);
  anchor?.scrollIntoView();
  return !hash || !!anchor;
}

/** It polls, because a page can grow while no one element does. */
function scrollAsPageGrows(arrived: Arrival): void {
  const deadline = Date.now() + PATIENCE;
  const check = (before?: number): void => {
    if (unreached != arrived || Date.now() > deadline) return;
    const height = document.documentElement.scrollHeight;
    if (height == before || !scrollFor(arrived)) requestAnimationFrame(() => check(height));
  };
  unreached = arrived;
  check();
}

function startOf(view: Region): HTMLElement | undefined {
  const elements: HTMLElement[] = [];
  forEachNode(view, (node) => node instanceof HTMLElement && elements.push(node));
  const find = (selector: string): HTMLElement | null | undefined =>
    elements
      .map((top) => (matches(top, selector) ? top : top.querySelector<HTMLElement>(selector)))
      .find(Boolean);
  return find("[autofocus]") ?? find("h1,h2,h3,h4,h5,h6") ?? elements[0];
}

function moveFocus({ _saved: saved, _hash: hash, _view: view }: Arrival): void {
  // A search field that navigates as the user types must keep the focus.
  if (document.activeElement && matches(document.activeElement, ":read-write")) return;
  const target = (!saved && findAnchor(hash)) || (view && startOf(view));
  if (!target) return;
  if (target.tabIndex < 0 && !target.hasAttribute("tabindex")) {
    target.tabIndex = -1;
    target.addEventListener("blur", () => target.removeAttribute("tabindex"), { once: true });
  }
  memberOf(target, "focus").call(target, { preventScroll: true });
}

/** This is before `onMount`, so a page that sets scroll or focus there has the last word. */
export function finishNavigation(): void {
  const arrived = arrival;
  afterCommit(() => {
    // A later navigation has its own turn.
    if (!arrived || arrived != arrival) return;
    arrival = undefined;
    shownEntry = arrived._entry;
    if (arrived._toTop) scrollTo({ left: 0, top: 0, behavior: "instant" });
    scrollAsPageGrows(arrived);
    rememberScroll();
    if (arrived._movesFocus) moveFocus(arrived);
  });
}
