import { escapeHTML } from "../escape.js";

/** Gives the first element of `html` this id, unless it has one or the id is used inside. */
export function withId(html: string, id: string): string {
  const attribute = ` id="${escapeHTML(id)}"`;
  if (html.includes(attribute)) return html;
  return html.replace(/(<[a-z][^\s/>]*)([^>]*)/i, (whole, tag: string, rest: string) =>
    /\sid\s*=/i.test(rest.replace(/"[^"]*"/g, "")) ? whole : tag + attribute + rest,
  );
}
