// Nesting that the DOM allows but HTML cannot express. Only debug builds link this.
import { VOID } from "./namespaces.js";

const ENDS_PARAGRAPH = /* @__PURE__ */ `address article aside blockquote dd details dialog div dl dt
  fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre
  search section summary table ul`.split(/\s+/);

/** What is inside these cannot end an element outside them. */
const BOUNDARY = /^(caption|t[dh]|table|object|template|foreignObject|desc|svg|math)$/;

/** Allowed anywhere in a table. */
const INERT = /^(script|style|template)$/;

/** The parser supplies a missing `tbody`, `tr` or `colgroup`, and hydration allows for that. */
const CHILDREN: Record<string, RegExp | undefined> = {
  table: /^(caption|col(group)?|t(head|body|foot|[rdh]))$/,
  thead: /^t[rdh]$/,
  tbody: /^t[rdh]$/,
  tfoot: /^t[rdh]$/,
  tr: /^t[dh]$/,
  colgroup: /^col$/,
};

const TABLE_PART = CHILDREN.table!;

function endedBy(tag: string, around: string[]): string | undefined {
  const [parent] = around;
  if (VOID.test(parent)) return parent;
  if (Object.hasOwn(CHILDREN, parent)) {
    return CHILDREN[parent]!.test(tag) || INERT.test(tag) ? undefined : parent;
  }
  if (TABLE_PART.test(tag)) return parent == "template" ? undefined : parent;
  if (/^h[1-6]h[1-6]$|^lili$|^d[dt]d[dt]$|^optionoption$/.test(parent + tag)) return parent;
  let inButton = false;
  for (const outer of around) {
    if (outer == tag && /^(a|button|form|select)$/.test(tag)) return outer;
    if (outer == "p" && !inButton && ENDS_PARAGRAPH.includes(tag)) return outer;
    if (BOUNDARY.test(outer) && tag != "form") return;
    inButton ||= outer == "button";
  }
}

/** Why `tag` cannot be in the elements `around` it, which are listed from its parent outwards. */
export function nestingProblem(tag: string, around: string[]): string | undefined {
  const outer = around.length ? endedBy(tag, around) : undefined;
  return outer && `HTML does not allow <${tag}> inside <${outer}>, so a parser moves or drops it.`;
}
