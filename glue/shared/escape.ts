// The one place where text becomes HTML.

const SPECIAL = /[&<>"\r]/g;

/** A parser would read a bare carriage return as a line feed. */
const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\r": "&#13;",
};

/** Safe both as text and inside a double-quoted attribute. */
export function escapeHTML(text: string): string {
  return text.replace(SPECIAL, (character) => ENTITIES[character]);
}

/**
 * Entities mean nothing in a script or a style. Whatever could end the element is written with an
 * escape of its own language, which means the same in a string, a comment or JSON.
 */
export function escapeRawText(tag: string, text: string): string {
  if (tag == "style") return text.replace(/<\//g, "<\\/");
  return text.replace(
    /(<\/?)(s(?=cript)|(?<=\/)[nitx](?=oscript|oembed|oframes|frame|extarea|itle|mp))/gi,
    (_match, opening: string, letter: string) =>
      `${opening}\\u00${letter.charCodeAt(0).toString(16)}`,
  );
}

const CSS_TOKEN =
  /\\[^]|"(?:\\[^]|[^"\\\n\r\f])*"|'(?:\\[^]|[^'\\\n\r\f])*'|(?<![\w\x80-\uffff#@-])url\([^"'()\\]*\)|url\((?!\s*["'])|\/\*|["'\\;{}()[\]]/gi;

/** Whether `name: value` stays one declaration when others follow it. */
export function isOneDeclaration(name: string, value: string): boolean {
  const open: string[] = [];
  for (const [token] of value.matchAll(CSS_TOKEN)) {
    if (token == "(") open.push(")");
    else if (token == "[") open.push("]");
    else if (token == ")" || token == "]") {
      if (open.pop() != token) return false;
    } else if (token.length < 2 || /^(\/\*|url\()$|^\\[\da-z]/i.test(token)) {
      // An escaped letter outside a string could spell `url(`, which is parsed in its own way.
      return false;
    }
  }
  return !open.length && /^[\w\x80-\uffff-]+$/.test(name);
}
