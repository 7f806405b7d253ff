// An element's namespace follows its position, as it would if the HTML parser had read the tree.

export const HTML = "http://www.w3.org/1999/xhtml";
export const SVG = "http://www.w3.org/2000/svg";
const MATHML = "http://www.w3.org/1998/Math/MathML";

/** That the app imports this is all that matters: only then is `namespaceOf` linked. */
export function enableNamespaces(): void {}

/** `encoding` is the parent's attribute of that name. */
export function namespaceOf(
  tag: string,
  parentTag: string,
  parentNamespace: string | null | undefined,
  encoding: unknown,
): string {
  if (parentNamespace == SVG && !/^(foreignObject|desc|title)$/.test(parentTag)) return SVG;
  if (parentNamespace == MATHML) {
    const holdsHTML =
      parentTag == "annotation-xml"
        ? tag == "svg" || /^(text\/html|application\/xhtml\+xml)$/i.test(`${encoding}`)
        : /^m([inos]|text)$/.test(parentTag) && !/^m(glyph|alignmark)$/.test(tag);
    if (!holdsHTML) return MATHML;
  }
  return tag == "svg" ? SVG : tag == "math" ? MATHML : HTML;
}

/** The elements of HTML that have no content and no end tag. */
export const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
