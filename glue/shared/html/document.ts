// Puts the assets of a tree into its `html` root. They are known only when all of it is written,
// so their places are marked on the way.
import { subjectOf } from "../head-rules.js";
import { HTML } from "../namespaces.js";
import { type HeadGroup, assets, bodyHTML, headHTML, resetAssets } from "./assets.js";
import { type OpenTag, openTag, pushTag } from "./writer.js";

const enum Place {
  InHead = "h",
  /** The root has no head element yet. */
  NewHead = "n",
  InBody = "b",
}

/** The tag of a `head(…)`, which no element can have. */
export const COLLECTED = "#head";

/** Random, so that no text of a page can pass for a mark. None reaches the result. */
let secret: string | undefined;

let groups: WeakMap<OpenTag, HeadGroup> | undefined;

function mark(place: Place | ""): string {
  return (secret ??= `\0${Math.random()}`) + place;
}

function isRoot(tag: OpenTag): boolean {
  return tag._tag == "html" && !tag._up._tag;
}

function isHead(tag: OpenTag): boolean {
  return tag._tag == COLLECTED || (tag._tag == "head" && isRoot(tag._up));
}

export function groupOf(head: OpenTag): HeadGroup {
  let group = (groups ??= new WeakMap()).get(head) as HeadGroup | undefined;
  if (!group) {
    groups.set(head, (group = { _html: "", _entries: [] }));
    // A plain head element stands for the page's own, which any `head(…)` overrides.
    if (head._tag == COLLECTED) assets._heads.push(group);
    else assets._heads.unshift(group);
  }
  return group;
}

export function beginHead(): void {
  pushTag(COLLECTED, HTML);
  groupOf(openTag);
}

/** Gives what to write for an element that has just closed. */
export function placeElement(closed: OpenTag, start: string, content: string, end: string): string {
  const { _tag: tag, _up: parent } = closed;
  if (isHead(closed)) {
    groupOf(closed)._html = content;
    closed._text = "";
    if (tag == COLLECTED) return "";
    content = mark(Place.InHead);
  } else if (tag == "body" && isRoot(parent)) {
    content += mark(Place.InBody);
  } else if (isRoot(closed)) {
    if (!content.includes(mark(Place.InHead))) content = mark(Place.NewHead) + content;
    if (!content.includes(mark(Place.InBody))) content += mark(Place.InBody);
  }
  const html = start + content + end;
  if (isHead(parent)) {
    const subject = subjectOf(tag, (name) => closed._attributes.get(name));
    if (subject) groupOf(parent)._entries.push({ _subject: subject, _html: html });
  }
  return html;
}

/** Fills the marked places. HTML without a root has none, and its assets stay collected. */
export function completeDocument(html: string): string {
  const [first, ...pieces] = html.split(mark(""));
  if (!pieces.length) return html;
  const head = headHTML(assets);
  const fillings: Record<string, string> = {
    [Place.InHead]: head,
    [Place.NewHead]: head || assets._heads.length ? `<head>${head}</head>` : "",
    [Place.InBody]: bodyHTML(assets),
  };
  resetAssets();
  return first + pieces.map((piece) => fillings[piece[0]] + piece.slice(1)).join("");
}
