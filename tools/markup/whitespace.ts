// White space is kept as a browser keeps it, but for the few places named here.
import { attributeOf, isBlank, without, type MarkupNode } from "./tree.js";

const LEADING = /^[ \t\n\f\r]+/;

/** Does without a pattern that ends in `$`, which would take quadratic time. */
function trailingSpace(text: string): string {
  let start = text.length;
  while (start > 0 && " \t\n\f\r".includes(text[start - 1])) start--;
  return text.slice(start);
}

type Drops = (space: string) => boolean;

function trimmed(node: MarkupNode, atStart: Drops, atEnd: Drops): MarkupNode[] {
  if (node.kind !== "text") return [node];
  const parts = node.parts.map((part, index) => {
    if (typeof part !== "string") return part;
    const leading = index === 0 ? (LEADING.exec(part)?.[0] ?? "") : "";
    const text = atStart(leading) ? part.slice(leading.length) : part;
    const trailing = index === node.parts.length - 1 ? trailingSpace(text) : "";
    return atEnd(trailing) ? text.slice(0, text.length - trailing.length) : text;
  });
  const left = parts.filter((part) => part !== "");
  return left.length ? [{ kind: "text", parts: left }] : [];
}

/** Drops the white space around a file's markup. Tags for the head do not count as markup. */
export function trimEdges(nodes: MarkupNode[]): MarkupNode[] {
  const shows = (node: MarkupNode): boolean => node.kind !== "head" && !isBlank(node);
  const [first, last] = [nodes.findIndex(shows), nodes.findLastIndex(shows)];
  return nodes.flatMap((node, index) =>
    trimmed(
      node,
      () => index <= first || first < 0,
      () => index >= last,
    ),
  );
}

/** Under `m-trim`, drops each line break, with its indentation, that touches a tag. */
export function applyTrim(nodes: MarkupNode[], isTrimming = false): MarkupNode[] {
  const breaksLine: Drops = (space) => isTrimming && space.includes("\n");
  return nodes.flatMap((node) => {
    if (node.kind === "text") return trimmed(node, breaksLine, breaksLine);
    const trim = attributeOf(node, "m-trim");
    const trims = !!trim || (isTrimming && !/^(pre|textarea)$/.test(node.name));
    return { ...without(node, trim), children: applyTrim(node.children, trims) };
  });
}
