// Says where the server's HTML differs from what the app describes. Only debug builds link this.
import { Fault } from "../shared/fault-catalogue.js";
import { report } from "../shared/faults.js";
import { nestingProblem } from "../shared/nesting.js";
import { ROOT_MARK } from "../shared/page-marks.js";
import type { Frame } from "./frames.js";
import { placeOf, tagsAround } from "./places.js";
import { hasRestoredState } from "./reload.js";
import type { ServerNodes } from "./server-nodes.js";

/** HTML cannot hold their content just as a chain gives it. */
const HOLDS_TEXT = /^(script|style|textarea|noscript)$/;

/** HTML has these where the page has state, or the browser changes them. */
const NOT_COMPARED = /^(value|checked|selected|style|open|nonce)$/i;

/** Islands count their automatic ids anew. */
const AUTOMATIC_ID = /\bmote-\d+/;

const MAX_QUOTED = 60;

function reportDifference(text: string): void {
  // After an edit the app goes on from its last state, of which the server knows nothing.
  if (!(LINKED.setUpReload && hasRestoredState())) report(Fault.Mismatch, text);
}

function quote(text: string): string {
  return JSON.stringify(text.length > MAX_QUOTED ? text.slice(0, MAX_QUOTED) + "…" : text);
}

function describe(node: ChildNode | null | undefined): string {
  if (!node) return "nothing";
  return node instanceof Element ? `<${node.localName}>` : `the text ${quote(node.nodeValue!)}`;
}

/** Reports only the first among siblings, since one difference tends to cause the next. */
export function reportMismatch(
  found: ServerNodes,
  expected: { _tag: string } | string | null,
  actual: ChildNode | null | undefined,
): void {
  const parent = found._parent;
  if (found._reported || found._editor || HOLDS_TEXT.test(parent.localName)) return;
  found._reported = true;
  let wanted = "nothing more";
  let cause: string | undefined;
  if (typeof expected == "string") wanted = `the text ${quote(expected)}`;
  else if (expected) {
    const tag = expected._tag.replace(/http:.*/, "");
    wanted = `<${tag}>`;
    cause = nestingProblem(tag, tagsAround(parent));
  }
  const difference = `In ${placeOf(parent)}, expected ${wanted} and found ${describe(actual)}.`;
  reportDifference(cause ? `${difference} ${cause}` : difference);
}

/** Compares an adopted element with what its chain wrote, before that is applied. */
export function reportAttributes({ _item: item, _written: written }: Frame): void {
  const element = item._node as Element;
  const wanted = new Map(Object.entries(written).map(([name, text]) => [name.toLowerCase(), text]));
  const names = [...Object.keys(written), ...Object.keys(item._written!)];
  for (const name of names) {
    const expected = wanted.get(name.toLowerCase());
    const actual = element.getAttribute(name);
    if (typeof expected == "object" || (expected ?? null) === actual) continue;
    if (NOT_COMPARED.test(name) || name.startsWith(ROOT_MARK)) continue;
    // A component puts its id on its element later.
    if (AUTOMATIC_ID.test(actual ?? "") || (name == "id" && !expected)) continue;
    const spell = (text?: string | null): string =>
      text == null ? `no ${name}` : `${name}=${quote(text)}`;
    const difference = `expected ${spell(expected)} and found ${spell(actual)}`;
    return reportDifference(`On ${placeOf(element)}, ${difference}.`);
  }
}
