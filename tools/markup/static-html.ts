// Drawing programs and word processors write tags such as `<rdf:RDF>`. Only the browser's parser
// can make an element with such a name, so it is given to that as text.
import { VOID } from "../../glue/shared/namespaces.js";
import { isDirective, plainText, type MarkupNode, type TextPart } from "./tree.js";

export const PREFIXED_NAME = /^[a-z][\w.-]*:[\w.-]+$/i;

function escaped(parts: TextPart[]): string | null {
  return plainText(parts)?.replace(/[&<"\r]/g, (one) => `&#${one.charCodeAt(0)};`) ?? null;
}

/** The node as HTML, or null if it has code in it. */
export function staticHTML(node: MarkupNode): string | null {
  if (node.kind === "text") return escaped(node.parts);
  if (node.kind !== "element" || node.attributes.some(({ name }) => isDirective(name))) return null;
  const values = node.attributes.map(({ parts }) => escaped(parts));
  const children = node.children.map(staticHTML);
  if (values.includes(null) || children.includes(null)) return null;
  const attributes = node.attributes.map(({ domName }, i) => ` ${domName}="${values[i]}"`);
  const end = !node.isForeign && VOID.test(node.name) ? "" : `</${node.name}>`;
  return `<${node.name}${attributes.join("")}>${children.join("")}${end}`;
}
