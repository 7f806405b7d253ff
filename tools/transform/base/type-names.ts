import type { Type } from "assemblyscript";

/** A type as its author would write it, without the files that its classes are in. */
export function shortName(type: Type): string {
  return shortenTypeText(type.toString());
}

/** The same for the compiler's text for a type, or its name for a class or a function. */
export function shortenTypeText(text: string): string {
  let short = text
    .replace(/%2([89])/g, (_, digit) => (digit === "8" ? "(" : ")"))
    .replace(/~lib\/string\/String\b/g, "string")
    .replace(/~lib\/number\/([IUF]\d+|[IU]size|Bool)\b/g, (_, name: string) => name.toLowerCase())
    .replace(/[^\s<>(),|:]*\//g, "")
    .replace(/\bAnyValue\b( ?\| ?null)?/g, "Value")
    .replace(/,(?! )/g, ", ")
    .replace(/ ?\| ?/g, " | ")
    .replace(/ ?=> ?/g, " → ");
  // From the inside out, with other brackets for those that are done.
  for (let before = ""; short !== before;) {
    before = short;
    short = short.replace(/([\w$]+)<([^<>]*)>/, (_, name: string, inner: string) => {
      if (name === "Function") return inner;
      if (name !== "Array") return `${name}‹${inner}›`;
      return /[|→][^›]*$/.test(inner) ? `(${inner})[]` : `${inner}[]`;
    });
  }
  return short.replaceAll("‹", "<").replaceAll("›", ">").replaceAll("→", "=>");
}
