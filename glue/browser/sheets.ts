// The app's styles live in two constructed sheets, which a Content Security Policy allows, and
// which any number of shadow roots can share.
import { plainText } from "../shared/attribute-rules.js";
import { Rank, type Rule, checkSheet, makeRule, ruleKey } from "../shared/css-rules.js";
import { onRuleInHTML } from "../shared/html/css.js";
import type { Pointer } from "../shared/instance.js";
import { readString, readValue, textOf } from "../shared/memory.js";
import { RULES_MARK, SHEETS_MARK } from "../shared/page-marks.js";
import { addClasses } from "./attributes.js";

/** In this order, so that an element's own rules beat those of a component. */
let sheets: [provided: CSSStyleSheet, scoped: CSSStyleSheet] | undefined;

const provided = new Set<string>();
const inserted = new Map<string, Rule>();
/** For each rank, the index after its last rule. */
const rankEnds = [0, 0, 0];

/** What a server wrote for the two sheets. */
let serverSheets = "";
let serverRules = "";

function takeStyle(mark: string): string {
  const style = document.querySelector(`[${mark}]`);
  style?.remove();
  return style?.textContent ?? "";
}

function rankOf({ selectorText: selector }: CSSStyleRule): Rank {
  return !selector ? Rank.AtRule : /^\.\w+$/.test(selector) ? Rank.Plain : Rank.Selector;
}

/** The sheets start from the server's styles, so that later rules find their rank among those. */
function takeServerStyles(): NonNullable<typeof sheets> {
  const [components, scoped] = [new CSSStyleSheet(), new CSSStyleSheet()];
  provided.add((serverSheets = takeStyle(SHEETS_MARK)));
  components.replaceSync(serverSheets);
  scoped.replaceSync((serverRules = takeStyle(RULES_MARK)));
  for (const rule of scoped.cssRules) countRule(rankOf(rule as CSSStyleRule));
  return [components, scoped];
}

function countRule(rank: Rank): void {
  for (let later: number = rank; later < rankEnds.length; later++) rankEnds[later]++;
}

/** Makes the styles apply in the tree that `parent` is in. It comes before any node is built. */
export function adoptSheets(parent: Node): void {
  sheets ??= LINKED.isAdopting ? takeServerStyles() : [new CSSStyleSheet(), new CSSStyleSheet()];
  if (LINKED.beginHTML && LINKED.writeCSS) onRuleInHTML(classFor);
  // `@font-face` and `@property` count only in the document.
  for (const tree of [document, parent.getRootNode() as ShadowRoot]) {
    const adopted = tree.adoptedStyleSheets;
    for (const sheet of sheets) if (!adopted.includes(sheet)) adopted.push(sheet);
  }
}

function insertRule({ _text: text, _rank: rank }: Rule): void {
  if (LINKED.isAdopting && serverRules.includes(text)) return;
  try {
    sheets![1].insertRule(text, rankEnds[rank]);
    countRule(rank);
  } catch {
    // As in any stylesheet, a selector that is meant for another browser drops its rule.
  }
}

function classFor(selector: string, rules: string | null): string | null {
  if (!rules) return null;
  const key = ruleKey(selector, rules);
  let rule = inserted.get(key);
  if (!rule) {
    rule = makeRule(selector, rules);
    if (!rule) return null;
    inserted.set(key, rule);
    insertRule(rule);
  }
  return rule._className;
}

export function writeCSS(pointer: Pointer, rules: Pointer): void {
  const selector = textOf(readValue(pointer));
  addClasses(readValue(rules), (value) => classFor(selector, plainText(value)));
}

export function provideCSS(pointer: Pointer): void {
  const text = readString(pointer);
  if (!text || provided.has(text) || !checkSheet(text)) return;
  if (LINKED.isAdopting && `\n${serverSheets}\n`.includes(`\n${text}\n`)) return;
  provided.add(text);
  sheets![0].replaceSync([...provided].join("\n"));
}
