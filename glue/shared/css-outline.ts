// Reads CSS as far as it takes to know where a browser would end its blocks.

function anyOf(...patterns: RegExp[]): RegExp {
  return RegExp(patterns.map((pattern) => pattern.source).join("|"), "gi");
}

const TOKEN = /* @__PURE__ */ anyOf(
  // The slash of `</`, and `<!--`.
  /(?<=<)\/|<!--/,
  // A comment, or the start of one that never ends.
  /\/\*[^]*?\*\/|\/\*/,
  // A string of either kind.
  /"(?:\\\r\n|\\[^]|[^"\\\n\r\f])*"|'(?:\\\r\n|\\[^]|[^'\\\n\r\f])*'/,
  // A URL without quotes.
  /url\((?![ \t\n\r\f]*["'])(?:\\[^]|[^)\\])*\)/,
  // A name, with the bracket that would make it a function.
  /[#@]?(?:[\w\0\x80-\uffff-]|\\[\da-f]{1,6}(?:\r\n|[ \t\n\r\f])?|\\[^\n\r\f])+\(?/,
  // A single character that matters.
  /["'\\{}()[\]]/,
);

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
