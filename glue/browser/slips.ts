// Warns of what the DOM accepts but was hardly meant. Only debug builds link this.
import { Fault } from "../shared/fault-catalogue.js";
import { hasWarned, warn } from "../shared/faults.js";
import { HTML } from "../shared/namespaces.js";
import { nestingProblem } from "../shared/nesting.js";
import { afterCommit } from "./commit.js";
import type { Frame } from "./frames.js";
import { placeOf, tagsAround } from "./places.js";

/** What JSX and the DOM's properties call an attribute, in lower case, and what HTML does. */
const ATTRIBUTES = new Map([
  ["classname", "class"],
  ["htmlfor", "for"],
  ["defaultvalue", "value"],
  ["defaultchecked", "checked"],
]);

function checkNesting(element: Element): void {
  const parent = element.parentElement;
  if (!parent || element.namespaceURI != HTML) return;
  const problem = nestingProblem(element.localName, tagsAround(parent));
  if (!problem || hasWarned(Fault.BadNesting, problem)) return;
  warn(Fault.BadNesting, problem, `It is in ${placeOf(parent)}.`);
}

function checkId(element: Element): void {
  const id = element.getAttribute("id");
  if (!id || !element.isConnected || hasWarned(Fault.DuplicateId, id)) return;
  const tree = element.getRootNode() as ParentNode;
  const tags = [...tree.querySelectorAll("#" + CSS.escape(id))]
    // In quirks mode a selector ignores case.
    .filter((other) => other.getAttribute("id") == id)
    .map((other) => `<${other.localName}>`);
  if (tags.length > 1) warn(Fault.DuplicateId, id, `It is on ${tags[0]} and on ${tags[1]}.`);
}

/** Comes before an element is given what its chain wrote. */
export function checkElement({ _item: item, _written: written, _old: old }: Frame): void {
  const element = item._node as Element;
  if (!old) afterCommit(() => checkNesting(element));
  if (written.id) afterCommit(() => checkId(element));
  for (const name in written) {
    const meant = ATTRIBUTES.get(name.toLowerCase());
    if (meant) warn(Fault.Misspelled, name, `Write .${meant}(…).`);
  }
}

/** Custom events may have any name, so this knows only the misspellings of the browser's own. */
export function checkEventType(type: string): void {
  const lower = type.toLowerCase();
  const meant = [lower, lower.slice(lower.startsWith("on") ? 2 : 0)]
    .map((name) => (name == "doubleclick" ? "dblclick" : name))
    .find((name) => "on" + name in HTMLBodyElement.prototype);
  if (meant && meant != type && !/^webkit/.test(type)) {
    warn(Fault.Misspelled, type, `The event is called "${meant}".`);
  }
}

export function checkDeclaration(name: string, value: string): void {
  // Another browser may know a prefixed name or value.
  if (CSS.supports(name, value) || /^-[a-z]/.test(name) || /(^|\s)-[a-z]+-/.test(value)) return;
  const dashed = name.replace(/[A-Z]/g, (letter) => "-" + letter.toLowerCase());
  const meant = [`${dashed}: ${value}`, `${dashed}: ${value}px`].find((text) => CSS.supports(text));
  const advice = meant && !value.includes(";") ? `Did you mean "${meant}"?` : "";
  warn(Fault.IgnoredStyle, `${name}: ${value}`, advice);
}
