// The code in `{{ }}` may hold `<`, `&` and quotes, so the HTML parser is shown a stand-in of the
// same length. It is made of lone surrogates, which no file and no character reference can give.
import { decodeOutsideStrings } from "./references.js";
import type { MarkupSource, Snippet } from "./source.js";
import type { TextPart } from "./tree.js";

const FIRST_DIGIT = 0xdc00;
const BASE = 512;
const PADDING = "\udfff";
const STAND_IN = /\{\{([\udc00-\uddff]{2})\udfff*/;

const STRING = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|\/\*[^]*?\*\//y;
const COMMENT = /.*?(?=\}\}|$)/my;

/** The offset of the `}}` after the code at `from`, or -1. Notes each `&` outside strings. */
function findEnd(text: string, from: number, ampersands: Set<number>): number {
  /** The braces and template literals that are open. */
  const open: string[] = [];
  for (let at = from; at < text.length; at++) {
    const character = text[at];
    if (open.at(-1) === "`") {
      if (character === "\\") at++;
      else if (character === "`") open.pop();
      else if (text.startsWith("${", at)) open.push(text[++at]);
    } else if (character === "`" || character === "{") {
      open.push(character);
    } else if (character === "&") {
      ampersands.add(at);
    } else if (text.startsWith("//", at)) {
      COMMENT.lastIndex = at;
      at += COMMENT.exec(text)![0].length - 1;
    } else if (character === "}") {
      if (!open.pop()) return text[at + 1] === "}" ? at : -1;
    } else if (character === '"' || character === "'" || text.startsWith("/*", at)) {
      STRING.lastIndex = at;
      if (!STRING.test(text)) return -1;
      at = STRING.lastIndex - 1;
    }
  }
  return -1;
}

/** The interpolations of one file. */
export class Interpolations {
  private readonly snippets: Snippet[] = [];

  constructor(private readonly source: MarkupSource) {}

  /** Takes the code that starts at `from`, after a `{{`. Gives the stand-in for it and its `}}`. */
  hide(from: number): string {
    const { source } = this;
    const ampersands = new Set<number>();
    const end = findEnd(source.text, from, ampersands);
    const opening = { start: from - 2, end: from };
    if (end < 0) {
      source.fail(
        opening,
        'This {{ is not closed. End it with }}, or write {{ "{{" }} to show the braces.',
      );
    }
    const snippet = decodeOutsideStrings(source.text.slice(from, end), from, ampersands);
    if (!snippet.text.trim()) source.fail(opening, "This {{ }} is empty.");
    const index = this.snippets.push(snippet) - 1;
    const digits = [Math.floor(index / BASE), index % BASE].map((digit) => FIRST_DIGIT + digit);
    return String.fromCharCode(...digits) + PADDING.repeat(end - from);
  }

  /** Splits parsed text at its stand-ins. */
  split(text: string): TextPart[] {
    const parts = text.split(STAND_IN).map((piece, position) => {
      if (position % 2 === 0) return piece;
      const [high, low] = [0, 1].map((at) => piece.charCodeAt(at) - FIRST_DIGIT);
      return this.snippets[high * BASE + low];
    });
    return parts.filter((part) => part !== "");
  }
}
