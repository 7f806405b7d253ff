import { Element, code, span } from "mote-dom";

const KEYWORDS =
  "class const else enum export extends for from function if import let new of return this while";

/** Colours comments, strings and keywords. A wrong guess only miscolours: all of it stays text. */
export function highlight(source: string): Element {
  const keywords = KEYWORDS.split(" ");
  const result = code();
  let plainStart = 0;

  for (let start = 0; start < source.length;) {
    const end = tokenEnd(source, start);
    const token = source.slice(start, end);
    const kind = keywords.includes(token) ? "keyword" : kindOf(token);
    if (kind) {
      result.add(source.slice(plainStart, start), span().class(kind).text(token));
      plainStart = end;
    }
    start = end;
  }
  return result.text(source.slice(plainStart));
}

function kindOf(token: string): string {
  if (token.length == 1 || isLetter(token, 0)) return "";
  return token.startsWith("/") ? "comment" : "string";
}

/** Where the comment, string, word or single character at `start` ends. */
function tokenEnd(source: string, start: i32): i32 {
  const first = source.charAt(start);
  const pair = source.slice(start, start + 2);
  if (pair == "//") return after(source, "\n", start);
  if (pair == "/*") return after(source, "*/", start + 2);
  if ("\"'`".includes(first)) {
    const end = after(source, first, start + 1);
    // A quote with no partner on its line is an apostrophe.
    if (end <= after(source, "\n", start)) return end;
  }

  let end = start;
  while (isLetter(source, end)) end++;
  return max(end, start + 1);
}

function after(source: string, closer: string, from: i32): i32 {
  const index = source.indexOf(closer, from);
  return index < 0 ? source.length : index + closer.length;
}

function isLetter(text: string, index: i32): bool {
  const lower = text.charCodeAt(index) | 0x20;
  return lower >= 0x61 && lower <= 0x7a;
}
