import { joinClasses, plainText } from "../attribute-rules.js";
import { makeRule, ruleKey } from "../css-rules.js";
import type { Pointer } from "../instance.js";
import { readValue, textOf } from "../memory.js";
import { assets } from "./assets.js";
import { openTag } from "./writer.js";

type RuleListener = (selector: string, rules: string) => void;

let listener: RuleListener | undefined;

/** In a browser the HTML may come back as raw markup, so the page needs its rules too. */
export function onRuleInHTML(callback: RuleListener): void {
  listener = callback;
}

export function writeCSS(selectorPointer: Pointer, rulesPointer: Pointer): void {
  const selector = textOf(readValue(selectorPointer));
  const rules = plainText(readValue(rulesPointer));
  if (!rules) return;
  const key = ruleKey(selector, rules);
  const rule = assets._rules.get(key) ?? makeRule(selector, rules);
  if (!rule) return;
  assets._rules.set(key, rule);
  listener?.(selector, rules);
  if (!rule._className) return;
  const attributes = openTag._attributes;
  attributes.set("class", joinClasses([attributes.get("class") ?? "", rule._className]));
}
