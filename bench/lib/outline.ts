import type { DefaultTreeAdapterTypes as Tree } from "parse5";

/** The tree without each framework's marks for hydration, and without white space between tags. */
export function outline(node: Tree.Node): unknown[] {
  if ("value" in node) return node.value.trim() ? [node.value] : [];
  if (!("childNodes" in node)) return [];
  const attributes = "attrs" in node ? node.attrs : [];
  const shown = attributes.filter(({ name }) => !/^data-(hk|mote)/.test(name));
  return [[node.nodeName, shown, node.childNodes.flatMap(outline)]];
}
