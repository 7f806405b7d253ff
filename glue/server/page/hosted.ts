// What a page adds to the writer's functions: marks, the nonce, and the limit on its size.
import { assets } from "../../shared/html/assets.js";
import { COLLECTED, groupOf } from "../../shared/html/document.js";
import * as writer from "../../shared/html/writer.js";
import type { Pointer } from "../../shared/instance.js";
import { readValue, textOf } from "../../shared/memory.js";
import { HEAD_MARK } from "../../shared/page-marks.js";
import { exchange } from "../exchange.js";

/** False inside `renderHTML()`, whose text is the same everywhere. */
function isInPage(): boolean {
  return writer.htmlDepth == 1;
}

function isMarked(): boolean {
  return "find" in exchange.job!.target;
}

/** Text outside the app's memory counts too, or one long string that repeats could use up ours. */
function countGrowth(before: number): void {
  exchange.job!.output.expect(writer.openTag._html.length - before);
}

export function beginHTML(callback: Pointer, node: Pointer): void {
  const { _heads: heads } = assets;
  const count = heads.length;
  writer.beginHTML(callback, node);
  // As in a browser, HTML that is only text does not change the page's head.
  if (isInPage()) heads.length = count;
}

export function closeElement(): void {
  const { _tag: tag, _up: parent, _attributes: attributes } = writer.openTag;
  const { nonce, output } = exchange.job!;
  let length = 2 * tag.length;
  for (const text of attributes.values()) length += text.length;
  output.expect(length);
  if (isInPage()) {
    if (nonce && (tag == "script" || tag == "style")) attributes.set("nonce", nonce);
    if (parent._tag == COLLECTED && isMarked()) attributes.set(HEAD_MARK, "");
  }
  writer.closeElement();
}

export function writeText(name: Pointer, value: Pointer): void {
  const before = writer.openTag._html.length;
  // Text would end the head, and a browser shows only the elements of a `head(…)`.
  if (isInPage() && writer.openTag._tag == COLLECTED) return;
  writer.writeText(name, value);
  countGrowth(before);
}

export function writeMarkup(name: Pointer, value: Pointer): void {
  const parent = writer.openTag;
  const before = parent._html.length;
  if (isInPage() && parent._tag == COLLECTED) {
    for (const { subject, html } of exchange.job!.splitHead(textOf(readValue(value)), isMarked())) {
      parent._html += html;
      if (subject) groupOf(parent)._entries.push({ _subject: subject, _html: html });
    }
  } else {
    writer.writeMarkup(name, value);
  }
  countGrowth(before);
}
