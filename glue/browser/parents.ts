// Ids are looked up in the document and in open shadow roots.

/** The trees that the app has rendered into. */
export const trees = new Set<NonElementParentNode>();

export let usesShadowRoot = false;

export function enterTree(tree: Document | ShadowRoot): void {
  if (LINKED.findById) trees.add(tree);
  if (LINKED.openClone && tree != document) usesShadowRoot = true;
}

/** A miss searches the whole page, which `render` can afford and `byId` cannot. */
export function findParent(id: string, tree: Document | ShadowRoot = document): Element | null {
  let found: Element | null = tree.getElementById(id);
  // Written out, since the minifier would not inline `enterTree`.
  if (LINKED.findById && found) trees.add(tree);
  if (LINKED.openClone && found && tree != document) usesShadowRoot = true;
  for (const { shadowRoot } of found ? [] : tree.querySelectorAll("*")) {
    found ??= shadowRoot && findParent(id, shadowRoot);
  }
  return found;
}
