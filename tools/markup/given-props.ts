// What a component's tag passes: its attributes, its handlers and its content, all as props.
import { at, list, quoted, type Code } from "./code.js";
import { EVENT, type Expressions } from "./expressions.js";
import { camelCase, pascalCase } from "./names.js";
import { refuseAttribute } from "./settings.js";
import type { MarkupSource, Span } from "./source.js";
import { attributeOf, isBlank, plainText, without } from "./tree.js";
import type { Attribute, MarkupNode, MarkupTag } from "./tree.js";
import { isReserved } from "./user-code.js";

const DEFAULT_SLOT = "children";

/** The prop behind a slot, from the attribute that names it. */
export function slotProp(source: MarkupSource, attribute: Attribute | undefined): string {
  if (!attribute) return DEFAULT_SLOT;
  const name = plainText(attribute.parts);
  if (name === null || !/^\p{L}[\p{L}\p{N}_-]*$/u.test(name)) {
    source.fail(attribute.span, "A slot's name must be fixed, and made of letters, digits and -.");
  }
  const prop = name === "default" ? DEFAULT_SLOT : camelCase(name);
  if (isReserved(prop)) source.fail(attribute.span, `'${prop}' is a keyword. Use another name.`);
  return prop;
}

/** An object literal, or null if the tag passes nothing. `content` makes one node of several. */
export function givenProps(
  source: MarkupSource,
  expressions: Expressions,
  tag: MarkupTag,
  content: (nodes: MarkupNode[]) => Code,
): Code | null {
  const props = new Map<string, Code>();
  const give = (name: string, span: Span, value: Code): void => {
    if (props.has(name)) source.fail(span, `<${tag.name}> is given '${name}' twice.`);
    const key = isReserved(name) ? quoted(name) : name;
    props.set(name, at(span, key, ": ", value));
  };

  for (const attribute of tag.attributes) {
    const { name, span, parts, hasValue } = attribute;
    if (/^m-/i.test(name)) refuseAttribute(source, tag, attribute);
    if (!/^[:@]?[\p{L}_$][\p{L}\p{N}_$-]*$/u.test(name)) {
      const advice = name.startsWith("@") ? " A component's events take no modifiers." : "";
      source.fail(span, `${name} cannot be the name of a prop.${advice}`);
    }
    if (name.startsWith("@")) {
      give(`on${pascalCase(name)}`, span, expressions.handler(attribute, { parameter: EVENT }));
    } else if (name.startsWith(":")) {
      give(camelCase(name.slice(1)), span, expressions.of(attribute).snippet);
    } else {
      give(
        camelCase(name),
        span,
        hasValue ? expressions.now(...expressions.pieces(parts)) : "true",
      );
    }
  }

  const slots = new Map<string, MarkupNode[]>();
  for (const child of tag.children) {
    const named = child.kind === "text" ? undefined : attributeOf(child, "slot");
    const name = slotProp(source, named);
    if (!slots.has(name)) slots.set(name, []);
    slots.get(name)!.push(named ? without(child as MarkupTag, named) : child);
  }
  for (const [name, nodes] of slots) {
    if (nodes.every(isBlank)) continue;
    const first = nodes.find((node) => node.kind !== "text");
    give(name, first?.span ?? tag.span, ["() => ", content(nodes)]);
  }
  return props.size ? list("{", [...props.values()], "}") : null;
}
