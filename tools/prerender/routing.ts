// A router is set up by the app's own code, so how it reads a URL shows only in what it answers.
import { BuildError } from "../files/build-error.js";
import type { Rendered } from "./crawl.js";
import { findLinks } from "../files/html.js";
import { MISSING_ADDRESSES, ORIGIN, Page } from "./page.js";
import type { Renderer } from "./renderer.js";

/** How many links of a not-found page are tried in search of the router's base. */
const LINKS_TO_TRY = 10;

/**
 * Whether the path chooses what an app with a router shows, which it does not in hash mode. Throws
 * if it does, and the router's base is not `base`.
 */
export async function checkRouting(renderer: Renderer, base: string): Promise<boolean> {
  const entry = Page.entry(base);
  const shown = await renderer.render(entry);
  // Apps and their data may well fail at addresses that nothing links to.
  const attempt = (page: Page, url?: string): Promise<Rendered | undefined> =>
    renderer.render(page, url ? new URL(ORIGIN + url) : page.url).catch(() => undefined);

  if (shown.status === 404) {
    const links = findLinks(shown.html, entry.url).slice(0, LINKS_TO_TRY);
    for (const path of new Set(["/", ...links.flatMap(foldersOf)])) {
      if ((await attempt(entry, path))?.status === 200) throw wrongBase(base, path);
    }
    throw wrongBase(base);
  }

  // As the same file, so that the two have the same URLs of assets.
  const home = await attempt(Page.notFound(base, "/"));
  const missing = await attempt(Page.notFound(base, MISSING_ADDRESSES.at(-1)!));
  if (missing?.status === 200) return missing.html !== home?.html;
  if (base !== "/" && (await attempt(entry, "/"))?.status === 200) throw wrongBase(base, "/");
  return true;
}

/** "/a/" and "/a/b/" for a link to /a/b. */
function foldersOf({ pathname }: URL): string[] {
  const names = pathname.split("/").filter(Boolean);
  return names.map((_, index) => `/${names.slice(0, index + 1).join("/")}/`);
}

function wrongBase(base: string, found?: string): BuildError {
  const fact = found ? `its first page seems to be at ${found}` : "it has no page there";
  return new BuildError(
    `The site's base is ${base}, but the router disagrees: ${fact}.\n` +
      `Give the router a route for "/", and the same base as mote.config.ts, as in ` +
      `new Router(RouterMode.History, "${found ?? "/app/"}") and ` +
      `export default { base: "${found ?? "/app/"}" }.`,
  );
}
