// Each `head(…)` renders into an element outside the document, where it is patched like any other.
// The document's head gets copies of what should show. So a title can give way to a later one and
// come back, and a style can become a constructed sheet.
import { subjectOf, winnersOf } from "../shared/head-rules.js";
import type { Pointer } from "../shared/instance.js";
import { updateAttribute } from "./attributes.js";
import { openRootIn } from "./regions.js";
import { adoptHeadTag, awaitsAdoption } from "./server-head.js";

/** Holds one child for each `head(…)`, oldest first. */
let stage: Element;
let observer: MutationObserver | undefined;

/** By the staged element that each shows. */
let copies = new Map<Element, Element>();
let sheets = new Map<Element, { _sheet: CSSStyleSheet; _text?: string }>();

/** The page's own elements that have given way, by the empty text that keeps the place of each. */
const displaced = new Map<Text, Element>();

export function openHead(mount: Pointer): void {
  if (!observer) {
    stage = document.createElement("div");
    // The commit takes the records, and so skips the work when no head has changed.
    observer = new MutationObserver(showHead);
    observer.observe(stage, {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });
  }
  openRootIn(mount, stage.appendChild(document.createElement("div")));
}

export function commitHead(): void {
  if (observer?.takeRecords().length) showHead();
}

/** The element of the document that stands for this one. */
export function shownFor(element: Element): Element {
  return copies.get(element) ?? element;
}

function subjectOfElement(element: Element): string {
  return subjectOf(element.localName, (name) => element.getAttribute(name));
}

function showHead(): void {
  // A mounted region always has a node.
  for (const group of [...stage.children]) if (!group.firstChild) group.remove();
  const winners = winnersOf(
    [...stage.children].map((group) =>
      [...group.children].map((source) => ({
        _source: source,
        _subject: subjectOfElement(source),
      })),
    ),
  );
  const sources = winners.map((entry) => entry._source);
  showSheets(sources.filter((source) => source.localName == "style"));
  if (LINKED.isAdopting) sources.forEach(adoptCopy);
  displaceOwn(new Set(winners.map((entry) => entry._subject)));
  showCopies(sources.filter((source) => source.localName != "style"));
}

function adoptCopy(source: Element): void {
  const copy = !copies.has(source) && source.localName != "style" && adoptHeadTag(source);
  if (!copy) return;
  copies.set(source, copy);
  forwardEvents(copy, source);
}

function forwardEvents(copy: Element, source: Element): void {
  for (const type of ["load", "error"]) {
    copy.addEventListener(type, () => source.dispatchEvent(new Event(type)));
  }
}

function displaceOwn(subjects: Set<string>): void {
  const ours = new Set(copies.values());
  for (const [place, element] of displaced) {
    if (subjects.has(subjectOfElement(element))) continue;
    place.replaceWith(element);
    displaced.delete(place);
  }
  for (const element of [...document.head.children]) {
    const subject = subjectOfElement(element);
    if (!subject || !subjects.has(subject) || ours.has(element)) continue;
    if (LINKED.isAdopting && awaitsAdoption(element)) continue;
    const place = new Text();
    element.replaceWith(place);
    displaced.set(place, element);
  }
}

function showSheets(sources: Element[]): void {
  const before = new Set([...sheets.values()].map((entry) => entry._sheet));
  if (!before.size && !sources.length) return;
  sheets = new Map(
    sources.map((source) => [source, sheets.get(source) ?? { _sheet: new CSSStyleSheet() }]),
  );
  const shown = [...sheets].map(([source, entry]) => {
    const text = source.textContent;
    if (entry._text !== text) entry._sheet.replaceSync((entry._text = text));
    entry._sheet.media.mediaText = source.getAttribute("media") ?? "";
    return entry._sheet;
  });
  // First, as they are in HTML: the rules of components and elements come after them.
  const others = document.adoptedStyleSheets.filter((sheet) => !before.has(sheet));
  document.adoptedStyleSheets = [...shown, ...others];
}

function copyOf(source: Element): Element {
  let copy = copies.get(source);
  // A script element loads only once.
  if (!copy || (source.localName == "script" && !sameSource(copy, source))) {
    // A clone of a script from raw markup stays inert.
    copy = source.cloneNode() as Element;
    forwardEvents(copy, source);
  }
  for (const name of new Set([...copy.getAttributeNames(), ...source.getAttributeNames()])) {
    // The browser hides a nonce from the attribute, and the clone has it already.
    if (name != "nonce") updateAttribute(copy, name, source.getAttribute(name));
  }
  // As elements, the children of a `noscript` would load and apply. A parser too makes them text.
  const text = source.localName == "noscript" ? source.innerHTML : source.textContent;
  if (copy.textContent !== text) copy.textContent = text;
  return copy;
}

function sameSource(a: Element, b: Element): boolean {
  return a.getAttribute("src") === b.getAttribute("src");
}

function showCopies(sources: Element[]): void {
  const before = copies;
  copies = new Map(sources.map((source) => [source, copyOf(source)]));
  for (const [source, copy] of before) if (copies.get(source) != copy) copy.remove();
  const all = [...copies.values()];
  let previous: Element | undefined;
  for (const copy of all) {
    // An inline script may have called into the app, which has then shown a newer state.
    if (![...copies.values()].includes(copy)) continue;
    // Moving a link would load it again, so only what is new or out of order is inserted.
    if (!previous?.isConnected) {
      const next = all.find((other) => other.parentNode == document.head) ?? null;
      if (!copy.isConnected) document.head.insertBefore(copy, next);
    } else if (
      !copy.isConnected ||
      previous.compareDocumentPosition(copy) & Node.DOCUMENT_POSITION_PRECEDING
    ) {
      previous.after(copy);
    }
    previous = copy;
  }
}
