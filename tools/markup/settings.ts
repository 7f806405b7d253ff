// The calls of a chain that stand for an element's attributes and directives.
import * as as from "assemblyscript";
import { foreignContent, Token } from "parse5";
import { ATTRIBUTE_NAME, HOLDS_URL, RUNS_CODE } from "../../glue/shared/attribute-names.js";
import { nearest } from "../files/nearest.js";
import { at, call, list, quoted, type Code } from "./code.js";
import { EVENT, type Expressions } from "./expressions.js";
import { camelCase } from "./names.js";
import type { MarkupSource } from "./source.js";
import { isBlank, isDirective, plainText, type Attribute, type MarkupTag } from "./tree.js";
import type { Parsed } from "./user-code.js";

const DIRECTIVES = "if else-if else for key bind html ref trim".split(" ").map((n) => `m-${n}`);
const FIELDS = ["input", "select", "textarea"];
const LISTENER_OPTIONS = ["once", "capture", "passive"];

/** In the order in which they apply. */
const EVENT_MODIFIERS: Record<string, (event: Code) => Code> = {
  enter: (event) => onlyKey(event, "Enter"),
  escape: (event) => onlyKey(event, "Escape"),
  prevent: (event) => [event, ".preventDefault();"],
  stop: (event) => [event, ".stopPropagation();"],
};

/** An input method takes these keys too. Safari shows that only by this `keyCode`. */
function onlyKey(event: Code, key: string): Code {
  const isComposing = [event, ".isComposing() || ", event, '.prop<i32>("keyCode") == 229'];
  return ["if (", event, `.key() != ${quoted(key)} || `, isComposing, ") return;"];
}

/** For an attribute that a tag has no use for. */
export function refuseAttribute(source: MarkupSource, tag: MarkupTag, attribute: Attribute): never {
  const name = attribute.name.toLowerCase();
  if (!name.startsWith("m-") || DIRECTIVES.includes(name)) {
    source.fail(attribute.span, `${attribute.name} cannot be used on this <${tag.name}>.`);
  }
  const meant = name === "m-model" ? "m-bind" : nearest(name, DIRECTIVES);
  const advice = meant ? `Did you mean ${meant}?` : `The directives are ${DIRECTIVES.join(", ")}.`;
  return source.fail(attribute.span, `Unknown directive ${attribute.name}. ${advice}`);
}

export class Settings {
  constructor(
    private readonly source: MarkupSource,
    private readonly expressions: Expressions,
  ) {}

  of(tag: MarkupTag): Code[] {
    return tag.attributes.flatMap((attribute) =>
      this.calls(tag, attribute).map((code) => at(attribute.span, code)),
    );
  }

  private calls(tag: MarkupTag, attribute: Attribute): Code[] {
    const { expressions, source } = this;
    const name = attribute.name.toLowerCase();
    if (!isDirective(name)) return [this.plain(tag, attribute)];
    if (name.startsWith("@")) return [this.listener(attribute)];
    if (name.startsWith(":")) return this.bound(tag, attribute);
    if (name === "m-ref") {
      const settings = { parameter: "ref", type: "Ref" };
      return [[".ref(", expressions.handler(attribute, settings, false), ")"]];
    }
    if (name === "m-bind" && (FIELDS.includes(tag.name) || tag.name.includes("-"))) {
      return [call(".bind", expressions.of(attribute).snippet)];
    }
    if (name !== "m-html") return refuseAttribute(source, tag, attribute);
    if (!tag.children.every(isBlank)) {
      source.fail(attribute.span, "m-html gives the element its content, so leave it empty.");
    }
    return [call(".rawHTML", expressions.live(expressions.of(attribute)))];
  }

  private plain(tag: MarkupTag, attribute: Attribute): Code {
    const { domName, parts } = attribute;
    const text = plainText(parts);
    if (text === null) {
      const value = this.expressions.live(...this.expressions.pieces(parts));
      return this.changing(tag, attribute, domName, value);
    }
    this.checkName(attribute, domName);
    if (domName === "id" || (domName === "class" && text)) return call(`.${domName}`, quoted(text));
    // The author wrote this text, and no user can change it.
    const url = text.replace(/\s/g, "");
    const isCode = RUNS_CODE.test(domName) || (HOLDS_URL.test(domName) && /script:/i.test(url));
    return call(isCode ? ".unsafeAttr" : ".attr", quoted(domName), quoted(text));
  }

  private bound(tag: MarkupTag, attribute: Attribute): Code[] {
    const { expressions } = this;
    const written = attribute.name.slice(1);
    const value = expressions.of(attribute);
    if (written.endsWith(".prop")) {
      const name = camelCase(written.slice(0, -".prop".length));
      return [call(".prop", quoted(name), expressions.live(value))];
    }
    const name = tag.isForeign ? svgName(written) : written.toLowerCase();
    if (name === "class") return this.classes(value);
    if (name === "style" && value.node instanceof as.ObjectLiteralExpression) {
      return this.entries(value.part(value.node), ".style", (property) =>
        property.startsWith("--") ? property : property.replace(/[A-Z]/g, "-$&").toLowerCase(),
      );
    }
    return [this.changing(tag, attribute, name, expressions.live(value))];
  }

  private classes(value: Parsed<as.Expression>): Code[] {
    const { node } = value;
    if (node instanceof as.ArrayLiteralExpression) {
      return node.elementExpressions.flatMap((item) => this.classes(value.part(item)));
    }
    if (node instanceof as.ObjectLiteralExpression) {
      return this.entries(value.part(node), ".classIf", (names) => names);
    }
    return [call(".class", this.expressions.live(value))];
  }

  private entries(
    object: Parsed<as.ObjectLiteralExpression>,
    method: string,
    rename: (key: string) => string,
  ): Code[] {
    const { names, values } = object.node;
    return names.map(({ text }, index) =>
      call(method, quoted(rename(text)), this.expressions.live(object.part(values[index]))),
    );
  }

  private changing(tag: MarkupTag, attribute: Attribute, name: string, value: Code): Code {
    this.checkName(attribute, name);
    if (RUNS_CODE.test(name)) {
      const advice = name === "srcdoc" ? "" : ` To handle the event, write @${name.slice(2)}.`;
      this.source.fail(attribute.span, `A value in ${name} would run as code.${advice}`);
    }
    const isState = FIELDS.includes(tag.name) && (name === "value" || name === "checked");
    if (isState || name === "id" || name === "class") return call(`.${name}`, value);
    return call(".attr", quoted(name), value);
  }

  private checkName({ span, name: written }: Attribute, name: string): void {
    if (ATTRIBUTE_NAME.test(name)) return;
    const advice = /["']/.test(name) ? " Is a quote missing, or one too many?" : "";
    this.source.fail(span, `${written} cannot be the name of an attribute.${advice}`);
  }

  private listener(attribute: Attribute): Code {
    const [written, ...modifiers] = attribute.name.slice(1).split(".");
    if (!written) this.source.fail(attribute.span, "@ needs an event's name, as in @click.");
    const known = [...Object.keys(EVENT_MODIFIERS), ...LISTENER_OPTIONS];
    const given = modifiers.map((modifier) => modifier.toLowerCase());
    const unknown = given.find((modifier) => !known.includes(modifier));
    if (unknown !== undefined) {
      const advice = `The modifiers are .${known.join(", .")}.`;
      this.source.fail(attribute.span, `Unknown modifier .${unknown}. ${advice}`);
    }
    const prelude = Object.entries(EVENT_MODIFIERS).flatMap(([modifier, line]) =>
      given.includes(modifier) ? [line] : [],
    );
    const handler = this.expressions.handler(attribute, {
      parameter: EVENT,
      type: "Event",
      prelude,
    });
    const options = LISTENER_OPTIONS.filter((option) => given.includes(option));
    const fields = options.map((option) => `${option}: true`);
    // A custom event's name may have capitals, but one that has only those is upper-case HTML.
    const type = /[a-z]/.test(written) ? written : written.toLowerCase();
    const more = options.length ? [", ", list("{", fields, "}")] : [];
    return [".on(", quoted(type), ", ", handler, more, ")"];
  }
}

/** `viewbox` gives `viewBox`, as in a plain attribute. */
function svgName(written: string): string {
  const attrs = [{ name: written.toLowerCase(), value: "" }];
  foreignContent.adjustTokenSVGAttrs({ attrs } as Token.TagToken);
  return attrs[0].name;
}
