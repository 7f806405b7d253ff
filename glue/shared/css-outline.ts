// Reads CSS as far as it takes to know where a browser would end its blocks.

/**
 * In order: the slash of `</`, `<!--`, a comment, a string of either kind, a URL without quotes, a
 * name with the bracket that would make it a function, and a single character that matters.
 */
const TOKEN =
  /(?<=<)\/|<!--|\/\*[^]*?\*\/|\/\*|"(?:\\\r\n|\\[^]|[^"\\\n\r\f])*"|'(?:\\\r\n|\\[^]|[^'\\\n\r\f])*'|url\((?![ \t\n\r\f]*["'])(?:\\[^]|[^)\\])*\)|[#@]?(?:[\w\0\x80-\uffff-]|\\[\da-f]{1,6}(?:\r\n|[ \t\n\r\f])?|\\[^\n\r\f])+\(?|["'\\{}()[\]]/gi;

/**
 * Gives `text` at the same length with its comments, strings, URLs and escaped names blanked, or
 * null if it leaves something open or closes what it did not open.
 */
export function outlineCSS(text: string): string | null {
  const closers: string[] = [];
  let broken = false;
  const outline = text.replace(TOKEN, (token) => {
    if (/^(["'\\/]|\/\*)$/.test(token)) broken = true;
    else if (token[0] == "/") return " ".repeat(token.length);
    else if (/^[)\]}]$/.test(token)) broken ||= closers.pop() != token;
    else if (token == "{") closers.push("}");
    else if (token == "[") closers.push("]");
    else if (/^[^\\]*\($/.test(token)) closers.push(")");
    // An escaped name could spell `url(`, which is parsed in its own way.
    else if (token.replace(/\\[^]/g, "_").endsWith("(")) broken = true;
    else if (/["'\\(]/.test(token)) return "_".repeat(token.length);
    return token;
  });
  return broken || closers.length ? null : outline;
}
