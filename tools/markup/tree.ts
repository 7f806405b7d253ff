// What a `.mote` file's markup is once parsed.
import type { Snippet, Span } from "./source.js";

/** Plain text, or the code between `{{` and `}}`. */
export type TextPart = string | Snippet;

export interface MarkupText {
  kind: "text";
  parts: TextPart[];
}

export interface Attribute {
  /** As written. */
  name: string;
  /** As a browser would have it. */
  domName: string;
  /** Of the name. */
  span: Span;
  /** The value of a plain attribute. */
  parts: TextPart[];
  /** The value of a directive, or null if it has none. */
  code: Snippet | null;
  hasValue: boolean;
}

/** Tags that mean something to the compiler, and stand for no element. */
export const SPECIAL_TAGS = ["slot", "include", "component", "head"] as const;

/**
 * `use` is a component's tag, `component` the tag that picks one at run time, and `group` a
 * `template` that only carries a directive or names a slot.
 */
export type TagKind = "element" | "use" | "group" | (typeof SPECIAL_TAGS)[number];

export interface MarkupTag {
  kind: TagKind;
  /** An element's name as a browser would have it, or a component's as written. */
  name: string;
  isForeign: boolean;
  /** Of the `<` and the name. */
  span: Span;
  attributes: Attribute[];
  children: MarkupNode[];
}

export type MarkupNode = MarkupText | MarkupTag;

export function isDirective(attributeName: string): boolean {
  return /^([:@]|m-)/i.test(attributeName);
}

export function attributeOf(tag: MarkupTag, name: string): Attribute | undefined {
  return tag.attributes.find((attribute) => attribute.name.toLowerCase() === name);
}

export function without(tag: MarkupTag, ...dropped: (Attribute | undefined)[]): MarkupTag {
  return { ...tag, attributes: tag.attributes.filter((other) => !dropped.includes(other)) };
}

/** The text, unless it has code in it. */
export function plainText(parts: TextPart[]): string | null {
  return parts.every((part) => typeof part === "string") ? parts.join("") : null;
}

export function isBlank(node: MarkupNode): boolean {
  return node.kind === "text" && /^[ \t\n\f\r]*$/.test(plainText(node.parts) ?? "code");
}
