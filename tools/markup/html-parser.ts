// parse5, taught about components. Each is shown to it as a `template`, which HTML allows anywhere,
// even in a table, and which may hold anything.
import { ErrorCodes, Token, Tokenizer, TokenizerMode, foreignContent, html } from "parse5";
import type { DefaultTreeAdapterTypes as Dom } from "parse5";
import type { ParserError, TokenHandler } from "parse5";
import type { Interpolations } from "./interpolation.js";
import { MAX_ATTRIBUTES, MAX_DEPTH, MAX_FILE_LENGTH, MAX_PARTS } from "./limits.js";
import { SelectParser } from "./select-parser.js";
import type { MarkupSource, Span } from "./source.js";
import { tagFunction } from "./tags.js";
import { isDirective, type TagKind } from "./tree.js";

const TAG_START = /<\/?([^\s/>]*)/y;
const ATTRIBUTE_START = /[^\s/>][^\s/>=]*/y;

/** parse5 does not name the states in which it reads an attribute's value. */
const VALUE_STATES = ['<a b="c', "<a b='c", "<a b=c"].map((start) => {
  const tokenizer = new Tokenizer({}, {} as TokenHandler);
  tokenizer.write(start, false);
  return tokenizer.state;
});

interface WrittenTag {
  kind: TagKind;
  name: string;
  span: Span;
}

export interface ParseSettings {
  source: MarkupSource;
  interpolations: Interpolations;
  /** What a tag is, by its name as written. */
  kindOf(name: string, span: Span): TagKind;
  /** Leaves the faults of components' tags to a later parse. */
  isLenient: boolean;
}

export class MarkupParser extends SelectParser {
  /** Each start tag, by its offset. */
  readonly tags = new Map<number, WrittenTag>();
  /** Where each attribute's name is. */
  readonly attributeNames = new WeakMap<Token.Attribute, Span>();

  private settings!: ParseSettings;
  /** The tags that parse5 takes for templates, and that are open. */
  private readonly templates: WrittenTag[] = [];
  private lastTag: Span = { start: 0, end: 0 };
  private includeEnd = -1;
  private readonly seen = new WeakSet<Token.Attribute>();
  private partCount = 0;
  private attributeLength = 0;

  static read(settings: ParseSettings): MarkupParser {
    const options = { sourceCodeLocationInfo: true, scriptingEnabled: false };
    const parser = MarkupParser.getFragmentParser(null, options) as MarkupParser;
    parser.settings = settings;
    parser.onParseError = (error) => parser.judge(error);
    parser.limitAttributes();
    parser.countElements();
    parser.keepCDATA();
    parser.feed();
    return parser;
  }

  private limitAttributes(): void {
    const { tokenizer } = this;
    const begin = tokenizer["_createAttr"].bind(tokenizer);
    tokenizer["_createAttr"] = (first) => {
      const { attrs, location } = tokenizer["currentToken"] as Token.TagToken;
      if (attrs.length < MAX_ATTRIBUTES) return begin(first);
      const span = { start: location!.startOffset, end: location!.startOffset + 1 };
      const message = `A tag has at most ${MAX_ATTRIBUTES} attributes. Is a quote or a > missing?`;
      this.settings.source.fail(span, message);
    };
  }

  private count(parts: number, span: Span): void {
    if ((this.partCount += parts) <= MAX_PARTS) return;
    const limit = `${MAX_PARTS.toLocaleString("en")} elements, attributes and {{ }} in all`;
    const advice = "Split it into components, or <include> the static part as an HTML file.";
    this.settings.source.fail(span, `A file holds at most ${limit}. ${advice}`);
  }

  /** Stops at each `{{`, since only the tokenizer knows whether code may start there. */
  private feed(): void {
    const { source, interpolations } = this.settings;
    const { text } = source;
    let done = 0;
    for (let found = text.indexOf("{{"); found >= 0; found = text.indexOf("{{", done)) {
      this.tokenizer.write(text.slice(done, found + 2), false);
      done = found + 2;
      if (!this.takesCode()) continue;
      this.count(1, { start: found, end: done });
      const standIn = interpolations.hide(done);
      this.tokenizer.write(standIn, false);
      done += standIn.length;
    }
    this.tokenizer.write(text.slice(done), true);
    const unclosed = this.templates.findLast(({ kind }) => kind !== "element" && kind !== "head");
    if (unclosed) this.refuseUnclosed(unclosed);
  }

  private takesCode(): boolean {
    const { state } = this.tokenizer;
    if (VALUE_STATES.includes(state)) return !isDirective(this.tokenizer["currentAttr"].name);
    return state === TokenizerMode.DATA || state === TokenizerMode.RCDATA;
  }

  /** Browsers recover from every fault. After these, they drop something that was meant. */
  private judge({ code, startOffset }: ParserError): void {
    const { source } = this.settings;
    const { text } = source;
    const opening = this.tokenizer["currentToken"]?.location?.startOffset ?? startOffset;
    const span = { start: opening, end: opening + 1 };
    if (code === ErrorCodes.eofInTag) {
      source.fail(span, "This tag does not end. A quote or a > is missing.");
    } else if (code === ErrorCodes.eofInComment) {
      source.fail(span, "This comment is not closed. End it with -->.");
    } else if (code === ErrorCodes.eofInElementThatCanContainOnlyText) {
      const name = text.slice(this.lastTag.start + 1, this.lastTag.end);
      source.fail(this.lastTag, `This <${name}> is not closed. End it with </${name}>.`);
    } else if (code === ErrorCodes.duplicateAttribute) {
      const { name } = this.tokenizer["currentAttr"];
      const written = { start: startOffset - name.length, end: startOffset };
      if (isDirective(name)) source.fail(written, `This tag already has ${name}.`);
    }
  }

  override onItemPush(node: Dom.ParentNode, id: number, isTop: boolean): void {
    super.onItemPush(node, id, isTop);
    // The fragment's own root is pushed before there are settings.
    const source = (this.settings as ParseSettings | undefined)?.source;
    if (source && this.openElements.stackTop > MAX_DEPTH) refuseDepth(source, this.lastTag);
  }

  /** parse5 would drop a CDATA section in an SVG `title` or `desc`. */
  private keepCDATA(): void {
    const { tokenizer } = this;
    const read = tokenizer["_stateMarkupDeclarationOpen"].bind(tokenizer);
    tokenizer["_stateMarkupDeclarationOpen"] = (character) => {
      const { inForeignNode } = tokenizer;
      tokenizer.inForeignNode = this.currentNotInHTML;
      read(character);
      tokenizer.inForeignNode = inForeignNode;
    };
  }

  /** Counts each element as it is made, since HTML copies a `b` or an `a` that is left open. */
  private countElements(): void {
    const adapter = this.treeAdapter;
    const createElement: typeof adapter.createElement = (name, namespace, attributes) => {
      const isCopy = attributes.some((attribute) => this.seen.has(attribute));
      let parts = 1 + attributes.length;
      for (const attribute of attributes) {
        this.seen.add(attribute);
        this.attributeLength += attribute.value.length;
        if (isCopy) parts += attribute.value.split("{{").length - 1;
      }
      this.count(parts, this.lastTag);
      if (this.attributeLength > MAX_FILE_LENGTH) {
        const message = "A tag above is left open, and HTML repeats it too often. Close it.";
        this.settings.source.fail(this.lastTag, message);
      }
      return adapter.createElement(name, namespace, attributes);
    };
    this.treeAdapter = { ...adapter, createElement };
  }

  override onStartTag(token: Token.TagToken): void {
    const tag = this.written(token);
    this.lastTag = tag.span;
    this.tags.set(tag.span.start, tag);
    for (const attribute of token.attrs) {
      const start = token.location!.attrs![attribute.name].startOffset;
      ATTRIBUTE_START.lastIndex = start;
      const end = start + ATTRIBUTE_START.exec(this.settings.source.text)![0].length;
      this.attributeNames.set(attribute, { start, end });
    }
    if (tag.kind === "element") return this.startElement(token, tag);

    const isEmpty = token.selfClosing || tag.kind === "include";
    super.onStartTag(asTemplate(token));
    if (isEmpty) super.onEndTag(asTemplate(token, Token.TokenType.END_TAG));
    else this.templates.push(tag);
    if (tag.kind === "include") this.includeEnd = token.location!.endOffset;
  }

  private startElement(token: Token.TagToken, tag: WrittenTag): void {
    const { tagName, tagID } = token;
    if (tagID === html.TAG_ID.HTML || tagID === html.TAG_ID.BODY) {
      if (token.attrs.length && !this.currentNotInHTML) {
        const advice = "Put its attributes on that tag in index.html.";
        this.settings.source.fail(tag.span, `A component cannot make <${tagName}>. ${advice}`);
      }
      // The end tag of the head is optional.
      if (this.templates.at(-1)?.kind === "head") this.endTemplate(token);
    }
    if (tagID === html.TAG_ID.TEMPLATE && !(token.selfClosing && this.currentNotInHTML)) {
      this.templates.push(tag);
    }
    if (!this.isSVGPart(token)) return super.onStartTag(token);
    foreignContent.adjustTokenSVGTagName(token);
    foreignContent.adjustTokenSVGAttrs(token);
    foreignContent.adjustTokenXMLAttrs(token);
    if (token.selfClosing) this._appendElement(token, html.NS.SVG);
    else this._insertElement(token, html.NS.SVG);
  }

  /** A shape at the top of a file or a slot is meant for an `svg` somewhere else. */
  private isSVGPart({ tagName, attrs }: Token.TagToken): boolean {
    // To HTML it is another name for `img`.
    if (tagName === "image" && !attrs.some(({ name }) => name.endsWith("href"))) return false;
    const { stackTop, currentTagId } = this.openElements;
    const isAtTop = stackTop === 0 || currentTagId === html.TAG_ID.TEMPLATE;
    const isShape = tagName === "text" || !!tagFunction(tagName)?.isOnlySVG;
    return isAtTop && isShape && tagName !== "svg" && !this.currentNotInHTML;
  }

  override onEndTag(token: Token.TagToken): void {
    const { source, isLenient } = this.settings;
    const { kind, name, span } = this.written(token);
    if (kind === "include") {
      if (this.includeEnd >= 0 && !source.text.slice(this.includeEnd, span.start).trim()) return;
      source.fail(span, "<include> has no content. To fill slots, import the file as a component.");
    }
    if (kind === "element" && token.tagID !== html.TAG_ID.TEMPLATE) return super.onEndTag(token);

    const isIt = (open: WrittenTag): boolean => open.name.toLowerCase() === name.toLowerCase();
    if (!this.templates.some(isIt)) {
      if (kind === "element" || isLenient) return;
      source.fail(span, `</${name}> closes nothing: no <${name}> is open here.`);
    }
    const innermost = this.templates.at(-1)!;
    if (!isIt(innermost)) this.refuseUnclosed(innermost);
    this.endTemplate(token);
  }

  private endTemplate(at: Token.TagToken): void {
    this.templates.pop();
    super.onEndTag(asTemplate(at, Token.TokenType.END_TAG));
  }

  private refuseUnclosed({ name, span }: WrittenTag): void {
    if (this.settings.isLenient) return;
    const advice = `End it with </${name}>, or write <${name} />.`;
    this.settings.source.fail(span, `This <${name}> is not closed. ${advice}`);
  }

  private written(token: Token.TagToken): WrittenTag {
    const start = token.location!.startOffset;
    TAG_START.lastIndex = start;
    const [whole, name] = TAG_START.exec(this.settings.source.text)!;
    const span = { start, end: start + whole.length };
    return { kind: this.settings.kindOf(name, span), name, span };
  }
}

export function refuseDepth(source: MarkupSource, span: Span): never {
  const advice = "Close the tags above, or move a part into a component.";
  return source.fail(span, `Markup nests at most ${MAX_DEPTH} deep. ${advice}`);
}

function asTemplate(token: Token.TagToken, type = token.type): Token.TagToken {
  return { ...token, type, tagName: "template", tagID: html.TAG_ID.TEMPLATE, selfClosing: false };
}
