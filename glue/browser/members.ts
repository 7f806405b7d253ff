// A form's fields are its properties too, and come first: `<button name="remove">` hides
// `form.remove`. So on a node that may be a form, a member whose name is a plain word is not used
// directly. It goes through this file, or is borrowed, as in `document.contains.call(node, …)`.

/** The member that `node` has from its class. */
export function memberOf<Owner extends Node, Name extends keyof Owner>(
  node: Owner,
  name: Name,
): Owner[Name] {
  return Reflect.get(Object.getPrototypeOf(node) as Owner, name, node);
}

export function removeNode(node: Node): void {
  node.parentNode?.removeChild(node);
}

export function matches(element: Element, selector: string): boolean {
  return Element.prototype.matches.call(element, selector);
}
