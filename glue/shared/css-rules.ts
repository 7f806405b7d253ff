// Turns what `.css` was given into a class name and a rule. The page and HTML both use this.
import { outlineCSS } from "./css-outline.js";
import { Fault } from "./fault-catalogue.js";
import { report } from "./faults.js";

/** Rules are kept in this order, so that a condition beats a plain rule whichever came first. */
export const enum Rank {
  Plain,
  Selector,
  AtRule,
}

export interface Rule {
  /** Null for a rule that selects no element, such as `@keyframes`. */
  _className: string | null;
  _text: string;
  _rank: Rank;
}

const HOLDS_STYLE_RULES = /^\s*@(media|supports|container|layer|scope|starting-style)(?![\w-])/i;

/** One string for each pair, to hash and to look it up by. */
export function ruleKey(selector: string, rules: string): string {
  return selector.length + " " + selector + rules;
}

/** 64 bits: among a million rules, the odds of any collision are one in 37 million. */
export function hash(text: string): string {
  let low = 0xdeadbeef;
  let high = 0x41c6ce57;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    low = Math.imul(low ^ unit, 0x9e3779b1);
    high = Math.imul(high ^ unit, 0x5f356495);
    // Multiplying carries only upwards, so the high bits are fed back, each half into the other.
    low ^= high >>> 15;
    high ^= low >>> 13;
  }
  return (low >>> 0).toString(36) + (high >>> 0).toString(36).padStart(7, "0");
}

/** Ties each selector of a list to the element, whose own selector is `self`. */
function scopeSelectors(list: string, outline: string, self: string): string {
  const scoped: string[] = [];
  let start = 0;
  let depth = 0;
  for (const { 0: mark, index: end } of (outline + ",").matchAll(/[(),[\]]/g)) {
    if (mark != ",") depth += /[([]/.test(mark) ? 1 : -1;
    if (mark != "," || depth) continue;
    while (outline[start] <= " ") start++;
    const shape = outline.slice(start, end);
    const text = list.slice(start, end);
    scoped.push(
      shape.includes("&")
        ? text.replace(/&/g, (sign, at: number) => (shape[at] == sign ? self : sign))
        : self + (/^[:[]/.test(shape) ? "" : " ") + text,
    );
    start = end + 1;
  }
  return scoped.join();
}

/** Reports text that would break out of its rule, and gives nothing for it. */
export function makeRule(selector: string, rules: string): Rule | undefined {
  const outline = outlineCSS(selector);
  if (outline === null || /[{;]/.test(outline) || outlineCSS(rules) === null) {
    return void report(Fault.BadCSS, selector || rules);
  }
  const name = "m" + hash(ruleKey(selector, rules));
  const self = "." + name;
  const block = `{${rules}}`;
  if (!outline.trim()) return { _className: name, _text: self + block, _rank: Rank.Plain };
  if (HOLDS_STYLE_RULES.test(outline)) {
    return { _className: name, _text: `${selector}{${self}${block}}`, _rank: Rank.AtRule };
  }
  if (/^\s*@/.test(outline)) {
    return { _className: null, _text: selector + block, _rank: Rank.AtRule };
  }
  const text = scopeSelectors(selector, outline, self) + block;
  return { _className: name, _text: text, _rank: Rank.Selector };
}

/** Components share a sheet, where one that leaves a block open would swallow the next. */
export function checkSheet(text: string): boolean {
  const outline = outlineCSS(text);
  const complete = outline !== null && /(^|\})(\s*@[^;{}]*;)*\s*$/.test(outline);
  if (!complete) report(Fault.BadCSS, "renderCSS");
  return complete;
}
