import type { Pointer } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { updateAttribute } from "./attributes.js";
import { forEachNode, itemOf } from "./items.js";
import { regionOf } from "./regions.js";

export function stampId(mount: Pointer, pointer: Pointer): void {
  const region = regionOf(mount);
  const elements: Element[] = [];
  if (region) forEachNode(region, (node) => node instanceof Element && elements.push(node));
  const [first] = elements;
  if (!first) return;
  const item = itemOf(first);
  const present = first.getAttribute("id");
  if (present && present != item._stamp) return;
  const id = readString(pointer);
  const selector = `[id="${CSS.escape(id)}"]`;
  const usedInside = elements.some(
    (element) => (element != first && element.matches(selector)) || element.querySelector(selector),
  );
  updateAttribute(first, "id", usedInside ? null : (item._stamp = id));
}
