// Finds, once, the places in index.html that a render changes.
import { type DefaultTreeAdapterTypes as Tree, parse } from "parse5";
import { HTML, VOID } from "../../shared/namespaces.js";
import { ROOT_MARK } from "../../shared/page-marks.js";
import { attributeOf, isElement, subjectOfElement } from "./tags.js";

export interface Range {
  start: number;
  end: number;
}

/** An element with an id. Its range is that of its content. */
export interface Slot extends Range {
  tag: string;
  namespace: string;
  /** The mark that it has, or else the empty place for one. */
  mark: Range;
  /** Where the slash is that would end it at once, in SVG or MathML. */
  slash?: number;
  /** Its end tag, if index.html leaves that out. */
  missingEnd: string;
  /** What the mark says after `append`. */
  before: string;
}

export interface Template {
  html: string;
  slots: Map<string, Slot>;
  /** The tags of the head that `head(…)` can replace. */
  ownTags: (Range & { subject: string })[];
  /** The nonce of each script and style, or the empty place for one. */
  nonces: Range[];
  headEnd: number;
  bodyEnd: number;
}

/** A parser gives these no child elements, so nothing can be rendered into them. */
function isChildless(tag: string): boolean {
  return VOID.test(tag) || tag == "template";
}

/** The attribute with the space before it, or else the place just after the tag's name. */
function placeOf(element: Tree.Element, name: string): Range {
  const { attrs, startOffset } = element.sourceCodeLocation!;
  const found = attrs?.[name];
  const afterName = startOffset + 1 + element.tagName.length;
  return found
    ? { start: found.startOffset, end: found.endOffset }
    : { start: afterName, end: afterName };
}

/** Where the last thing in `node` that the source spells out ends. */
function lastOffset(node: Tree.ChildNode): number {
  if (!isElement(node)) return node.sourceCodeLocation?.endOffset ?? 0;
  const location = node.sourceCodeLocation;
  if (location?.endTag) return location.endTag.endOffset;
  return node.childNodes.reduce(
    (end, child) => Math.max(end, lastOffset(child)),
    location?.startTag?.endOffset ?? 0,
  );
}

function contentEnd(element: Tree.Element): number {
  return element.sourceCodeLocation?.endTag?.startOffset ?? lastOffset(element);
}

function slotOf(element: Tree.Element, html: string): Slot {
  const { startTag, endTag } = element.sourceCodeLocation!;
  const { tagName: tag, namespaceURI: namespace, childNodes: children } = element;
  const tail = children.slice(children.findLastIndex(isElement) + 1);
  const units = tail.reduce((sum, node) => sum + ("value" in node ? node.value.length : 0), 0);
  const closesItself = namespace != HTML && !endTag && html[startTag!.endOffset - 2] == "/";
  return {
    tag,
    namespace,
    start: startTag!.endOffset,
    end: contentEnd(element),
    mark: placeOf(element, ROOT_MARK),
    slash: closesItself ? startTag!.endOffset - 2 : undefined,
    missingEnd: endTag || tag == "body" ? "" : `</${tag}>`,
    before: attributeOf(element, ROOT_MARK) ?? `${children.filter(isElement).length}.${units}`,
  };
}

function takesNonce(element: Tree.Element): boolean {
  if (element.tagName != "link") return /^(script|style)$/.test(element.tagName);
  return /\b(stylesheet|(module)?preload)\b/i.test(attributeOf(element, "rel") ?? "");
}

function* elementsIn(root: Tree.ParentNode): Generator<Tree.Element> {
  const pending = root.childNodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!isElement(node)) continue;
    yield node;
    for (const child of node.childNodes.toReversed()) pending.push(child);
  }
}

export function parseTemplate(source: string): Template {
  // A parser moves white space from after the body into it, where it would join the app's text.
  const html = source.replace(/^\uFEFF/, "").replace(/(<\/body>)\s*(<\/html>)?\s*$/i, "$1$2");
  const document = parse(html, { sourceCodeLocationInfo: true });
  const slots = new Map<string, Slot>();
  const nonces: Range[] = [];
  for (const element of elementsIn(document)) {
    if (!element.sourceCodeLocation?.startTag) continue;
    if (takesNonce(element)) nonces.push(placeOf(element, "nonce"));
    const id = attributeOf(element, "id");
    if (id && !slots.has(id) && !isChildless(element.tagName)) {
      slots.set(id, slotOf(element, html));
    }
  }

  const root = document.childNodes.find(isElement)!;
  const [head, body] = root.childNodes.filter(isElement);
  const preamble = document.childNodes.slice(0, document.childNodes.indexOf(root)).map(lastOffset);
  const headEnd =
    contentEnd(head) || Math.max(root.sourceCodeLocation?.startTag?.endOffset ?? 0, ...preamble);
  const ownTags = head.childNodes.filter(isElement).map((element) => ({
    subject: subjectOfElement(element),
    start: element.sourceCodeLocation!.startOffset,
    end: element.sourceCodeLocation!.endOffset,
  }));
  return {
    html,
    slots,
    ownTags: ownTags.filter(({ subject }) => subject),
    nonces,
    headEnd,
    bodyEnd: contentEnd(body) || (root.sourceCodeLocation?.endTag?.startOffset ?? html.length),
  };
}
