// Inline styles go through the CSS object model, which a Content Security Policy allows. It also
// keeps a value from adding declarations of its own.
import { plainText } from "../shared/attribute-rules.js";
import type { Pointer } from "../shared/instance.js";
import { type Value, readString, readValue } from "../shared/memory.js";
import { binding, onChange } from "./bindings.js";
import { frame, onClose } from "./frames.js";
import type { Effect } from "./items.js";
import { memberOf } from "./members.js";
import { checkDeclaration } from "./slips.js";

/** One call of `.style`. The name is empty for a whole `style` attribute. */
type Declaration = [name: string, text: string | null];

interface Styles extends Effect {
  _declarations: Declaration[];
}

const STYLES = " style";

export function setDeclaration(element: HTMLElement, [name, text]: Declaration): void {
  if (!text) return;
  const style = memberOf(element, "style");
  if (!name) {
    style.cssText += ";" + text;
  } else {
    const [value, priority] = text.split(/!\s*(important)\s*$/i);
    if (DEBUG) checkDeclaration(name, value);
    style.setProperty(name, value, priority);
  }
}

export function clearStyles(element: Element): void {
  // Chromium brings the attribute back, empty, unless it is read before it is removed.
  if (element.hasAttribute("style")) element.removeAttribute("style");
}

export function addDeclaration(name: string, value: Value): void {
  const element = frame._item._node as HTMLElement;
  let styles = frame._written[STYLES] as Styles | undefined;
  if (!styles) {
    const before = frame._item._written?.[STYLES] as Styles | undefined;
    const declarations: Declaration[] = [];
    styles = frame._written[STYLES] = {
      _declarations: declarations,
      _undo: () => clearStyles(element),
    } as Styles;
    // The browser rewrites values, so the live ones cannot be compared with the chain's.
    onClose(() => {
      if (JSON.stringify(before?._declarations) == JSON.stringify(declarations)) return;
      if (before) clearStyles(element);
      for (const declaration of declarations) setDeclaration(element, declaration);
    });
  }
  styles._declarations.push([name, plainText(value)]);
  if (LINKED.beginBinding && binding) bindDeclaration(element, styles._declarations);
}

function bindDeclaration(element: HTMLElement, declarations: Declaration[]): void {
  const declaration = declarations.at(-1)!;
  onChange((value) => {
    const [name, before] = declaration;
    if (before === (declaration[1] = plainText(value))) return;
    if (!name) clearStyles(element);
    // Removing is a second write, so it is left to values that would not replace the old one.
    else if (!declaration[1] || !CSS.supports(name, declaration[1]))
      memberOf(element, "style").removeProperty(name);
    // Shorthands overlap, so whatever a write may have undone is set again, in the chain's order.
    const written = [declaration];
    for (const other of declarations) {
      if (name && !written.some((earlier) => overlaps(earlier, other))) continue;
      setDeclaration(element, other);
      written.push(other);
    }
  });
}

/** By the text of a declaration, or of a whole attribute. */
const longhands = new Map<string, string[]>();
/** A whole attribute that is bound has no end of texts. */
const MAX_LONGHAND_LISTS = 500;

/** Only the browser knows that `inset` sets `top`, and `font` sets `line-height`. */
function longhandsOf([name, text]: Declaration): string[] {
  const source = name ? name + ":inherit" : (text ?? "");
  if (!longhands.has(source)) {
    if (longhands.size >= MAX_LONGHAND_LISTS) longhands.clear();
    const { style } = document.createElement("div");
    style.cssText = source;
    longhands.set(source, [...style]);
  }
  return longhands.get(source)!;
}

function overlaps(a: Declaration, b: Declaration): boolean {
  // `margin-inline` shares no longhand with `margin`, but the later of them wins too.
  if (a[0] && b[0] && (a[0].startsWith(b[0]) || b[0].startsWith(a[0]))) return true;
  return longhandsOf(a).some((name) => longhandsOf(b).includes(name));
}

export function writeStyle(name: Pointer, value: Pointer): void {
  // A space makes an empty name invalid, as it should be, rather than the whole attribute.
  addDeclaration(readString(name) || " ", readValue(value));
}
