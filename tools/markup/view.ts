// Turns markup into builder calls.
import { dirname, relative } from "node:path";
import { isMarkupFile } from "../files/markup-name.js";
import { TAG_NAME } from "../../glue/shared/attribute-names.js";
import { addCalls, type Item } from "./children.js";
import { at, builder, call, chain, local, quoted, type Code } from "./code.js";
import { Expressions } from "./expressions.js";
import { Flow, keyed } from "./flow.js";
import { givenProps, slotProp } from "./given-props.js";
import { includedFile, type MarkupProject } from "./includes.js";
import { refuseIslandAsText, refuseIslandMarks } from "./island-slips.js";
import { MAX_INCLUDED_LENGTH } from "./limits.js";
import { classNameFor, type Outline } from "./outline.js";
import { SERVER_BLOCK } from "./server-script.js";
import { Settings, refuseAttribute } from "./settings.js";
import { refuseAttributeSlips } from "./slips.js";
import type { MarkupSource, Span } from "./source.js";
import { PREFIXED_NAME, staticHTML } from "./static-html.js";
import { tagFunction } from "./tags.js";
import { attributeOf, isBlank, plainText, without } from "./tree.js";
import type { Attribute, MarkupNode, MarkupTag, MarkupText } from "./tree.js";
import { applyTrim, trimEdges } from "./whitespace.js";

export class View {
  /** The props that `<slot>`s show, each with its first tag. */
  readonly slots = new Map<string, Span>();
  /** The imports that `<include>`s need, by path. */
  readonly imports = new Map<string, Code>();

  private readonly source: MarkupSource;
  private readonly expressions: Expressions;
  private readonly settings: Settings;
  private readonly flow: Flow;
  private inHead = false;

  /** `scope` is the attribute that ties an element to the file's styles. */
  constructor(
    private readonly outline: Outline,
    private readonly project: MarkupProject,
    private readonly scope: string | null,
  ) {
    this.source = outline.source;
    this.expressions = new Expressions(outline);
    this.settings = new Settings(this.source, this.expressions);
    this.flow = new Flow(outline, this.expressions, (tag, key) => at(tag.span, this.tag(tag, key)));
  }

  /** An expression for all that the file shows. */
  write(): Code {
    return this.content(trimEdges(applyTrim(this.outline.markup.nodes).map(intoHead)));
  }

  /** One node for any number of them. */
  private content(nodes: MarkupNode[]): Code {
    const items = this.items(nodes);
    if (items.length === 1 && items[0].form === "node") return items[0].code;
    return chain([builder("fragment"), "()"], addCalls(items));
  }

  private items(nodes: MarkupNode[]): Item[] {
    const hasTags = nodes.some(({ kind }) => kind !== "text");
    const shown = this.inHead && hasTags ? nodes.filter((node) => !isBlank(node)) : nodes;
    return this.flow.group(shown).flatMap((group): Item[] => {
      if (group[0].kind === "text") return this.text(group[0]);
      return [{ code: this.flow.node(group as MarkupTag[]), form: "node" }];
    });
  }

  private text({ parts }: MarkupText): Item[] {
    return parts.map((part) => {
      if (typeof part === "string") return { code: quoted(part), form: "literal" };
      const shown = this.outline.code.expression(part);
      refuseIslandAsText(this.outline, shown);
      return { code: this.expressions.live(shown), form: "value" };
    });
  }

  private tag(tag: MarkupTag, key?: Code): Code {
    for (const attribute of tag.attributes) refuseAttributeSlips(this.outline, attribute);
    refuseIslandMarks(this.outline, tag, this.project);
    if (tag.kind === "element") return this.element(tag, key);
    const node = this.other(tag);
    return key ? keyed(node, key) : node;
  }

  private other(tag: MarkupTag): Code {
    if (tag.kind === "use") return this.use(this.outline.componentFor(tag.name)!, tag);
    if (tag.kind === "slot") return this.slot(tag);
    if (tag.kind === "include") return this.include(tag);
    if (tag.kind === "component") {
      const chosen = attributeOf(tag, ":is");
      const example = '<component :is="wide ? Table : List" />';
      if (!chosen) this.source.fail(tag.span, `<component> needs :is, as in ${example}.`);
      return this.use(this.expressions.of(chosen).snippet, without(tag, chosen));
    }
    this.allowOnly(tag);
    if (tag.kind === "group") return this.content(tag.children);
    const wasInHead = this.inHead;
    this.inHead = true;
    const items = this.items(tag.children.filter((node) => !isBlank(node)));
    this.inHead = wasInHead;
    return [builder("head"), "()", addCalls(items)];
  }

  private element(tag: MarkupTag, key?: Code): Code {
    const { name, span, children } = tag;
    const markup = PREFIXED_NAME.test(name) && staticHTML(tag);
    if (markup) return [builder("fragment"), "()", call(".rawHTML", quoted(markup))];
    if (!TAG_NAME.test(name) || name === "plaintext") {
      this.source.fail(span, `<${name}> cannot be the name of an element. For a <, write &lt;.`);
    }
    const holdsCode = children.some((child) => child.kind === "text" && !plainText(child.parts));
    if (holdsCode && /^(script|style)$/.test(name)) {
      this.source.fail(span, `A {{ }} in <${name}> would run as code.`);
    }
    const known = tagFunction(name);
    const start = known ? [builder(known.name), "()"] : call(builder("el"), quoted(name));
    const calls = this.settings.of(tag);
    if (key) calls.unshift(call(".key", key));
    if (this.scope && !this.inHead) calls.push(call(".attr", quoted(this.scope), '""'));
    if (holdsCode && name === "textarea") {
      // Its content is only what it starts with.
      const { parts } = children[0] as MarkupText;
      calls.push(call(".value", this.expressions.live(...this.expressions.pieces(parts))));
    }
    if (!attributeOf(tag, "m-html")) calls.push(...addCalls(this.items(children)));
    return chain(start, calls);
  }

  private use(type: Code, tag: MarkupTag): Code {
    const props = givenProps(this.source, this.expressions, tag, (nodes) =>
      this.flow.nested(tag.span, 2, () => this.content(nodes)),
    );
    return [builder("component"), "(", type, props ? [", ", props] : [], ")"];
  }

  private slot(tag: MarkupTag): Code {
    const named = attributeOf(tag, "name");
    this.allowOnly(tag, named);
    const name = slotProp(this.source, named);
    const mayRepeat = this.slots.has(name) || this.flow.depth > 0;
    if (!this.slots.has(name)) this.slots.set(name, tag.span);
    const given = `props.${name}`;
    const hasFallback = !tag.children.every(isBlank);
    const shown = hasFallback ? [`${given} ? ${given} : `, this.content(tag.children)] : given;
    // A node has one parent, so a second place takes it only when the first is built.
    return mayRepeat ? ["() => ", shown] : shown;
  }

  private include(tag: MarkupTag): Code {
    const src = attributeOf(tag, "src");
    const { path, text, span } = includedFile(this.outline, tag, this.project);
    if (isMarkupFile(path)) {
      const from = `./${relative(dirname(this.source.path), path).replaceAll("\\", "/")}`;
      const specifier = from.replace(/^\.\/(?=\.\.\/)/, "");
      const name = local(`Included${classNameFor(path)}${this.imports.size || ""}`);
      if (!this.imports.has(specifier)) this.imports.set(specifier, at(span, name));
      return this.use(this.imports.get(specifier)!, without(tag, src));
    }
    this.allowOnly(tag, src);
    if (text.length > MAX_INCLUDED_LENGTH) {
      const limit = MAX_INCLUDED_LENGTH.toLocaleString("en");
      this.source.fail(span, `An included file has at most ${limit} characters.`);
    }
    if (!/\.(html?|svg)$/i.test(path)) return call(builder("text"), quoted(text));
    if (text.search(SERVER_BLOCK) >= 0) {
      this.source.fail(span, "This file has a <script server>, which would be sent as it is.");
    }
    return [builder("fragment"), "()", call(".rawHTML", quoted(text))];
  }

  private allowOnly(tag: MarkupTag, allowed?: Attribute): void {
    const stray = tag.attributes.find((attribute) => attribute !== allowed);
    if (stray) refuseAttribute(this.source, tag, stray);
  }
}

/** At the top of a file, these need no `<head>` around them. */
function intoHead(node: MarkupNode): MarkupNode {
  if (node.kind !== "element" || !/^(title|meta|link)$/.test(node.name)) return node;
  const attributes = node.attributes.filter(({ name }) => /^m-(if|else)/i.test(name));
  return { ...node, kind: "head", attributes, children: [without(node, ...attributes)] };
}
