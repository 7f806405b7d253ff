// Reads what a build needs to know from HTML.
import { parse, type DefaultTreeAdapterTypes as Tree } from "parse5";

interface Tag {
  name: string;
  attributes: Partial<Record<string, string>>;
  start: number;
  end: number;
}

/** The elements with one of these names, in order. Those in a `noscript` count. */
function findTags(html: string, names: string[], sourceCodeLocationInfo = false): Tag[] {
  const tags: Tag[] = [];
  const waiting: Tree.Node[] = [parse(html, { scriptingEnabled: false, sourceCodeLocationInfo })];
  for (let node; (node = waiting.pop());) {
    if ("tagName" in node && names.includes(node.tagName)) {
      const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
      const { startOffset: start = 0, endOffset: end = 0 } = node.sourceCodeLocation ?? {};
      tags.push({ name: node.tagName, attributes, start, end });
    }
    if ("childNodes" in node) for (const child of node.childNodes.toReversed()) waiting.push(child);
  }
  return tags;
}

function baseHrefOf(tags: Tag[]): string | undefined {
  return tags.find(({ name, attributes }) => name === "base" && "href" in attributes)?.attributes
    .href;
}

/** The `href` of the page's `base` element. */
export function findBaseHref(html: string): string | undefined {
  return baseHrefOf(findTags(html, ["base"]));
}

/** The `src` of each module script. */
export function findModuleScripts(html: string): string[] {
  return findTags(html, ["script"]).flatMap(({ attributes: { type, src } }) =>
    type === "module" && src ? src : [],
  );
}

/** The page without the scripts whose `src` is unwanted. */
export function withoutScripts(html: string, isUnwanted: (src: string) => boolean): string {
  return findTags(html, ["script"], true)
    .filter(({ attributes: { src } }) => src && isUnwanted(src))
    .reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), html);
}

/** Where the links of the page at `url` lead, if that is a page of the same origin. */
export function findLinks(html: string, url: URL): URL[] {
  const tags = findTags(html, ["a", "area", "base"]);
  const base = resolve(baseHrefOf(tags) ?? "", url) ?? url;
  return tags.flatMap(({ name, attributes: { href, download, rel = "" } }) => {
    const isForPage = name !== "base" && download === undefined && !/\bexternal\b/i.test(rel);
    const target = isForPage && href && !/^\s*#/.test(href) ? resolve(href, base) : undefined;
    return target?.origin === url.origin && target.protocol === url.protocol ? target : [];
  });
}

/** Where a URL in a page leads, unless it is no URL. */
export function resolve(href: string, base: URL): URL | undefined {
  return URL.canParse(href, base.href) ? new URL(href, base) : undefined;
}
