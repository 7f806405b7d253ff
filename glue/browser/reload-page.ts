// What the user has done to the page itself: typed text, focus and scroll.
import { type Field, type Shown, replay, shownBy, shows } from "./early-input.js";
import { matches, memberOf } from "./members.js";

export interface SavedPage {
  fields: [place: string, shown: Shown][];
  /** Each `details` that has been opened or closed. */
  toggles: [place: string, open: boolean][];
  scrolls: [place: string, left: number, top: number][];
  focus?: [place: string, start: number | null, end: number | null];
}

/** Content that is fetched gets this long to arrive. */
const PATIENCE_MS = 3000;
const RETRY_MS = 50;

const edited = new Set<Field>();
const toggled = new Set<HTMLDetailsElement>();
const scrolled = new Set<Element>();

export function watchPage(): void {
  const onInput = ({ target }: Event): unknown =>
    target instanceof Element &&
    matches(target, "input:not([type=file]),textarea,select") &&
    edited.add(target as Field);
  addEventListener("input", onInput, true);
  const onClick = ({ target }: Event): void => {
    const closest = memberOf(target as Element, "closest");
    const details = closest?.call(target, "details > summary")?.parentElement;
    if (details) toggled.add(details as HTMLDetailsElement);
  };
  addEventListener("click", onClick, true);
  addEventListener(
    "scroll",
    ({ target }) => target instanceof Element && scrolled.add(target),
    true,
  );
}

/**
 * An edit may move an element, so it goes by what it says about itself, and then by its order among
 * those that say the same.
 */
function kindOf(element: Element): string {
  const id = /^mote-\d+$/.test(element.id) ? "" : element.id;
  const names = id ? ["id"] : ["type", "name"];
  return JSON.stringify([element.localName, ...names.map((name) => element.getAttribute(name))]);
}

function elementsLike(kind: string): Element[] {
  const [tag] = JSON.parse(kind) as string[];
  return [...document.getElementsByTagName(tag)].filter((element) => kindOf(element) == kind);
}

function placeOf(element: Element): string {
  const kind = kindOf(element);
  return `${elementsLike(kind).indexOf(element)} ${kind}`;
}

function elementAt(place: string): Field | undefined {
  const [, index, kind] = /(\S+) ([^]*)/.exec(place)!;
  return elementsLike(kind)[+index] as Field | undefined;
}

export function savePage(): SavedPage {
  const onPage = <Item extends Element>(items: Iterable<Item>): Item[] =>
    [...items].filter((item) => item.isConnected);
  const active = document.activeElement as Field | null;
  return {
    fields: onPage(edited).map((field) => [placeOf(field), shownBy(field)]),
    toggles: onPage(toggled).map((details) => [placeOf(details), details.open]),
    scrolls: onPage([document.scrollingElement!, ...scrolled]).map((element) => [
      placeOf(element),
      element.scrollLeft,
      element.scrollTop,
    ]),
    focus:
      active && active != document.body
        ? [placeOf(active), active.selectionStart, active.selectionEnd]
        : undefined,
  };
}

/** Does what it can now, and the rest as its elements appear, unless `isOver`. */
export function restorePage(
  { fields, toggles, scrolls, focus }: SavedPage,
  isOver: () => boolean,
): void {
  const step = (place: string, apply: (element: Field) => boolean | void) => (): boolean => {
    const element = elementAt(place);
    return !!element && apply(element) !== false;
  };
  let steps = [
    ...fields.map(([place, shown]) =>
      step(place, (field) => {
        edited.add(field);
        if (!shows(field, shown)) replay(field, shown, false);
      }),
    ),
    ...toggles.map(([place, open]) =>
      step(place, (details) => {
        toggled.add(details as Element as HTMLDetailsElement);
        details.toggleAttribute("open", open);
      }),
    ),
    ...(focus ? [focus] : []).map(([place, start, end]) =>
      step(place, (element) => {
        element.focus({ preventScroll: true });
        if (start != null && element.selectionStart != null) element.setSelectionRange(start, end);
      }),
    ),
    ...scrolls.map(([place, left, top]) =>
      step(place, (element) => {
        element.scrollTo({ left, top, behavior: "instant" });
        return Math.abs(element.scrollLeft - left) + Math.abs(element.scrollTop - top) < 2;
      }),
    ),
  ];
  const deadline = Date.now() + PATIENCE_MS;
  const retry = (): void => {
    if (isOver()) return;
    steps = steps.filter((run) => !run());
    if (steps.length && Date.now() < deadline) setTimeout(retry, RETRY_MS);
  };
  retry();
}
