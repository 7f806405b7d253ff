// What a tree gives to the document around it: head tags, styles, icons and scripts.
import { type Rule, checkSheet } from "../css-rules.js";
import { winnersOf } from "../head-rules.js";
import { type Icons, addIcons, iconMarkup } from "../icons.js";
import type { Pointer } from "../instance.js";
import { readString } from "../memory.js";
import { escapeRawText } from "../escape.js";

/** The content of one `head(…)`, and the elements in it that a later one may replace. */
export interface HeadGroup {
  _html: string;
  _entries: { _subject: string; _html: string }[];
  /** On a server: a later `render` has replaced the nodes that held it. */
  _dropped?: boolean;
}

interface Assets {
  _heads: HeadGroup[];
  /** By `ruleKey`. */
  _rules: Map<string, Rule>;
  /** The component classes that have been asked for the next three. */
  _classes: Set<number>;
  _sheets: Set<string>;
  _icons: Icons;
  _scripts: Map<number, string>;
}

/** Whether the app has any. One that has none links none of this. */
export const HAS_ASSETS = LINKED.writeCSS || LINKED.claimClass || LINKED.beginHead;

/** Those of the HTML that is being written. Once that is done, those that it left out. */
export let assets: Assets;

export function resetAssets(): void {
  assets = {
    _heads: [],
    _rules: new Map(),
    _classes: new Set(),
    _sheets: new Set(),
    _icons: new Map(),
    _scripts: new Map(),
  };
}

/** HTML that was written in the middle of other HTML hands its assets on to that. */
export function mergeAssetsInto(outer: Assets): void {
  outer._heads.push(...assets._heads);
  for (const [key, rule] of assets._rules) outer._rules.set(key, rule);
  for (const id of assets._classes) outer._classes.add(id);
  for (const sheet of assets._sheets) outer._sheets.add(sheet);
  for (const [key, icon] of assets._icons) if (!outer._icons.has(key)) outer._icons.set(key, icon);
  for (const [id, script] of assets._scripts) outer._scripts.set(id, script);
  assets = outer;
}

export function claimClass(id: number): boolean {
  return !assets._classes.has(id) && !!assets._classes.add(id);
}

export function provideCSS(pointer: Pointer): void {
  const text = readString(pointer);
  if (text && checkSheet(text)) assets._sheets.add(text);
}

export function provideIcons(id: Pointer, markup: Pointer): void {
  addIcons(assets._icons, readString(id), readString(markup));
}

export function provideScript(id: number, pointer: Pointer): void {
  const text = readString(pointer);
  if (text) assets._scripts.set(id, text);
}

export function rawElement(tag: string, text: string, attributes = ""): string {
  return text && `<${tag}${attributes}>${escapeRawText(tag, text)}</${tag}>`;
}

/** The content of each `head(…)`, without what a later one replaces. */
export function headTags(heads: HeadGroup[]): string {
  const winners = new Set(winnersOf(heads.map((group) => group._entries)));
  const tags = heads.map((group) =>
    group._entries.reduce(
      (html, entry) => (winners.has(entry) ? html : html.replace(entry._html, "")),
      group._html,
    ),
  );
  return tags.join("");
}

export function rankedRules(rules: Map<string, Rule>): string[] {
  return [...rules.values()].sort((a, b) => a._rank - b._rank).map((rule) => rule._text);
}

export function spriteHTML(icons: Icons, attributes = ""): string {
  return icons.size
    ? `<svg aria-hidden="true" width="0" height="0" style="position: absolute;"${attributes}>${iconMarkup(icons)}</svg>`
    : "";
}

/** What belongs at the end of the document's head. */
export function headHTML({ _heads: heads, _sheets: sheets, _rules: rules }: Assets): string {
  return headTags(heads) + rawElement("style", [...sheets, ...rankedRules(rules)].join("\n"));
}

/** What belongs at the end of the document's body. */
export function bodyHTML({ _icons: icons, _scripts: scripts }: Assets): string {
  const elements = [...scripts.values()].map((text) => rawElement("script", text));
  return spriteHTML(icons) + elements.join("");
}
