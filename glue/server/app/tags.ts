// Reads elements that parse5 has found.
import { type DefaultTreeAdapterTypes as Tree, parseFragment, serializeOuter } from "parse5";
import { subjectOf } from "../../shared/head-rules.js";
import { HEAD_MARK } from "../../shared/page-marks.js";

export function isElement(node: Tree.Node): node is Tree.Element {
  return "tagName" in node;
}

export function attributeOf(element: Tree.Element, name: string): string | undefined {
  return element.attrs.find((attribute) => attribute.name == name)?.value;
}

export function subjectOfElement(element: Tree.Element): string {
  return subjectOf(element.tagName, (name) => attributeOf(element, name));
}

/** The elements of raw markup in a `head(…)`. */
export function splitHead(markup: string, marked: boolean): { subject: string; html: string }[] {
  return parseFragment(markup)
    .childNodes.filter(isElement)
    .map((element) => {
      if (marked) element.attrs.push({ name: HEAD_MARK, value: "" });
      return { subject: subjectOfElement(element), html: serializeOuter(element) };
    });
}
