// Turns what `iconSvg` gave into the content of the sprite. The page and HTML both use this.
import { escapeHTML } from "./escape.js";

/** Markup by what makes it a duplicate: a symbol's id, or else the markup itself. */
export type Icons = Map<string, string>;

const PROLOGUE = /<!--[^]*?-->|<\?[^]*?\?>|<!doctype[^>]*>/gi;
const SVG_TAG = /<(\/?)svg(?=[\s/>])((?:"[^"]*"|'[^']*'|[^"'>])*)>/gi;
const SYMBOL = /<symbol(?=[\s/>])((?:"[^"]*"|'[^']*'|[^"'>])*)(?:(?<=\/)>|>[^]*?<\/symbol\s*>)/gi;
const ATTRIBUTE = /\s*([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g;

function without(attributes: string, names: RegExp): string {
  return attributes.replace(ATTRIBUTE, (whole, name: string) => (names.test(name) ? "" : whole));
}

/** An outermost `svg` is either a sprite already, whose wrapper goes, or becomes one symbol. */
function unwrap(markup: string): string {
  const isSprite = /<symbol[\s/>]/i.test(markup);
  let depth = 0;
  return markup.replace(SVG_TAG, (tag, closing: string, attributes: string) => {
    if (closing) depth--;
    const isOutermost = !depth;
    if (!closing && !attributes.endsWith("/")) depth++;
    if (!isOutermost) return tag;
    // With a size of its own, a symbol would not fill the `svg` that uses it.
    return isSprite ? "" : `<${closing}symbol${without(attributes, /^(width|height|xmlns.*)$/i)}>`;
  });
}

/** Adds one result of `iconSvg`, or with `id` one entry of it. The first icon with an id stays. */
export function addIcons(icons: Icons, id: string, source: string): void {
  const add = (key: string, markup: string): unknown => icons.has(key) || icons.set(key, markup);
  let markup = unwrap(source.replace(PROLOGUE, "")).trim();
  if (id) {
    if (!/<symbol[\s/>]/i.test(markup)) markup = `<symbol>${markup}</symbol>`;
    markup = markup.replace(
      /<symbol((?:"[^"]*"|'[^']*'|[^"'>])*)/i,
      (_tag, attributes: string) => `<symbol id="${escapeHTML(id)}"${without(attributes, /^id$/i)}`,
    );
  }
  const rest = markup.replace(SYMBOL, (symbol, attributes: string) => {
    const found = [...attributes.matchAll(ATTRIBUTE)].find(([, name]) => name == "id");
    add(found ? (found[2] ?? found[3] ?? found[4]) : symbol, symbol);
    return "";
  });
  if (rest.trim()) add(rest, `<defs>${rest}</defs>`);
}

export function iconMarkup(icons: Icons): string {
  return [...icons.values()].join("");
}
