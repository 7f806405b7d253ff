// Says where an element is, for a message. Only debug builds link this.
import { memberOf } from "./members.js";

/** A selector for `element`, from the nearest id. */
export function placeOf(element: Element): string {
  const { localName, parentElement: parent } = element;
  const id = element.getAttribute?.("id");
  if (!localName) return "a template";
  if (id || !parent) return id ? `${localName}#${id}` : localName;
  const twins = [...memberOf(parent, "children")].filter((other) => other.localName == localName);
  const position = twins.length > 1 ? `:nth-of-type(${twins.indexOf(element) + 1})` : "";
  return `${placeOf(parent)} > ${localName}${position}`;
}

/** The tags of `element` and its ancestors, innermost first. */
export function tagsAround(element: Element | null): string[] {
  const tags: string[] = [];
  for (; element?.localName; element = element.parentElement) tags.push(element.localName);
  return tags;
}
