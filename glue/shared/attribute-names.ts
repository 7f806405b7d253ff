// Which attributes need care. The transform reads these too, to spare a literal name its checks.

export const TAG_NAME = /^[a-z][\w.\xb7-\uffff-]*$/i;
export const ATTRIBUTE_NAME = /^[a-z_:][\w:.\xb7-\uffff-]*$/i;
export const RUNS_CODE = /^(on|srcdoc$)/i;

/** Names whose value a browser may navigate to. The last four can animate an SVG link's `href`. */
export const HOLDS_URL = /^((xlink:)?href|src|(form)?action|data|poster|cite|to|from|by|values)$/i;

/** For these, "false" differs from absent. */
export const ENUMERATED =
  /^(aria-|(contenteditable|draggable|spellcheck|writingsuggestions|displaystyle|stretchy|symmetric|largeop|movablelimits|accent(under)?|preservealpha)$)/i;

/** The least that the attribute `name` needs. */
export function attributeKind(name: string): "plain" | "enumerated" | "checked" {
  const isSpecial = [RUNS_CODE, HOLDS_URL, /^(class|style)$|[A-Z]/].some((rule) => rule.test(name));
  if (isSpecial || !ATTRIBUTE_NAME.test(name)) return "checked";
  return ENUMERATED.test(name) ? "enumerated" : "plain";
}
