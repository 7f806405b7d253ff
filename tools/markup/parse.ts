// From a file's text to its markup and its blocks.
import { html, type DefaultTreeAdapterTypes as Dom, type Token } from "parse5";
import { MarkupParser, refuseDepth, type ParseSettings } from "./html-parser.js";
import { Interpolations } from "./interpolation.js";
import { MAX_DEPTH } from "./limits.js";
import { decodeValue } from "./references.js";
import type { MarkupSource, Snippet, Span } from "./source.js";
import { attributeOf, isDirective, plainText } from "./tree.js";
import type { Attribute, MarkupNode, MarkupTag } from "./tree.js";

export interface Block {
  /** Of the start tag's name. */
  span: Span;
  code: Snippet;
}

export interface StyleBlock extends Block {
  isGlobal: boolean;
}

export interface ParsedMarkup {
  nodes: MarkupNode[];
  scripts: Block[];
  serverScripts: Block[];
  styles: StyleBlock[];
}

const VALUE = /(\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s>]*))/y;

export function parseMarkup(settings: Omit<ParseSettings, "interpolations">): ParsedMarkup {
  const interpolations = new Interpolations(settings.source);
  const parser = MarkupParser.read({ ...settings, interpolations });
  const reader = new TreeReader(settings.source, parser, interpolations);
  const nodes = reader.children(parser.getFragment(), { start: 0, end: 0 }, true);
  return { nodes, ...reader.blocks };
}

class TreeReader {
  readonly blocks: Omit<ParsedMarkup, "nodes"> = { scripts: [], serverScripts: [], styles: [] };
  private depth = 0;

  constructor(
    private readonly source: MarkupSource,
    private readonly parser: MarkupParser,
    private readonly interpolations: Interpolations,
  ) {}

  /** Comments and blocks are left out, and the texts around them joined. */
  children(parent: Dom.ParentNode, around: Span, takesBlocks: boolean): MarkupNode[] {
    const nodes: MarkupNode[] = [];
    let text = "";
    const endText = (): void => {
      if (text) nodes.push({ kind: "text", parts: this.interpolations.split(text) });
      text = "";
    };
    for (const child of "content" in parent ? parent.content.childNodes : parent.childNodes) {
      if ("value" in child) text += child.value;
      if (!("tagName" in child)) continue;
      const tag = this.tag(child, around, takesBlocks);
      if (takesBlocks && this.takeBlock(tag, child)) continue;
      if (tag.name === "script" && attributeOf(tag, "server")) {
        const advice = "Move it to the top level of the file.";
        this.source.fail(tag.span, `A <script server> cannot stand in <head> or SVG. ${advice}`);
      }
      endText();
      nodes.push(tag);
    }
    endText();
    return nodes;
  }

  private tag(element: Dom.Element, around: Span, takesBlocks: boolean): MarkupTag {
    const written = this.parser.tags.get(element.sourceCodeLocation?.startOffset ?? -1);
    const { kind = "element", span = around } = written ?? {};
    // The parser's stack can be shallower than its tree, as after a `</form>` that comes early.
    if (++this.depth > MAX_DEPTH) refuseDepth(this.source, span);
    const children = this.children(element, span, takesBlocks && kind !== "head");
    this.depth--;
    const isTemplate = kind === "element" && element.tagName === "template";
    const isGroup = isTemplate && element.attrs.some(({ name }) => /^(m-|slot$)/.test(name));
    return {
      kind: isGroup ? "group" : kind,
      name: kind === "element" ? element.tagName : written!.name,
      isForeign: element.namespaceURI !== html.NS.HTML,
      span,
      attributes: element.attrs.map((attribute) => this.attribute(attribute)),
      children,
    };
  }

  private attribute(parsed: Token.Attribute): Attribute {
    const { text } = this.source;
    const span = this.parser.attributeNames.get(parsed)!;
    const name = text.slice(span.start, span.end);
    const domName = parsed.prefix ? `${parsed.prefix}:${parsed.name}` : parsed.name;
    VALUE.lastIndex = span.end;
    const value = VALUE.exec(text);
    const attribute = { name, domName, span, hasValue: !!value, parts: [], code: null };
    if (!isDirective(name)) return { ...attribute, parts: this.interpolations.split(parsed.value) };
    if (!value) return attribute;
    const [, equals, doubled, single, bare] = value;
    const start = span.end + equals.length + (bare === undefined ? 1 : 0);
    return { ...attribute, code: decodeValue(doubled ?? single ?? bare, start) };
  }

  /** A block counts wherever it stands, since a `p` or `li` before it need not be closed. */
  private takeBlock(tag: MarkupTag, element: Dom.Element): boolean {
    const { source, blocks } = this;
    const isScript = tag.name === "script";
    if (tag.kind !== "element" || tag.isForeign) return false;
    if (isScript ? isPageScript(tag) : tag.name !== "style") return false;

    const flag = isScript ? "server" : "global";
    for (const { name, parts, span } of tag.attributes) {
      const written = `${name}=${plainText(parts)}`.toLowerCase();
      const isNeedless = /^(lang=(ts|as|css)|type=text\/css|scoped=)$/.test(written);
      if (name.toLowerCase() === flag || isNeedless) continue;
      const advice = `It takes only "${flag}". For an element of the page, put it in <head>.`;
      source.fail(span, `A <${tag.name}> block cannot have ${name}. ${advice}`);
    }
    const { startTag, endTag } = element.sourceCodeLocation!;
    const code = source.snippet({ start: startTag!.endOffset, end: endTag!.startOffset });
    const hasFlag = !!attributeOf(tag, flag);
    if (!isScript) blocks.styles.push({ span: tag.span, code, isGlobal: hasFlag });
    else (hasFlag ? blocks.serverScripts : blocks.scripts).push({ span: tag.span, code });
    return true;
  }
}

/** A script that is for the browser to run or to keep. */
function isPageScript(tag: MarkupTag): boolean {
  return !attributeOf(tag, "server") && ["src", ":src", "type"].some((n) => attributeOf(tag, n));
}
