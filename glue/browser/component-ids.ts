import type { Pointer } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { updateAttribute } from "./attributes.js";
import { forEachNode, itemOf } from "./items.js";
import { matches } from "./members.js";
import { regionOf } from "./regions.js";

export function stampId(mount: Pointer, pointer: Pointer): void {
  const region = regionOf(mount);
  const elements: Element[] = [];
  if (region) forEachNode(region, (node) => node instanceof Element && elements.push(node));
  const id = readString(pointer);
  const selector = `[id="${CSS.escape(id)}"]`;
  const isStamped = (element: Element): boolean => {
    const item = itemOf(element);
    return item._stampedBy == region && !item._written?.id;
  };
  const [first, ...rest] = elements;
  // An update may have put a new element in front of the one that had the id.
  for (const element of rest) if (isStamped(element)) element.removeAttribute("id");
  if (!first || (first.getAttribute("id") && !isStamped(first))) return;
  const usedInside = elements.some(
    (element) =>
      (element != first && matches(element, selector)) || element.querySelector(selector),
  );
  itemOf(first)._stampedBy = region;
  updateAttribute(first, "id", usedInside ? null : id);
}
