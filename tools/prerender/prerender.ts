import { BuildError } from "../files/build-error.js";
import { baseFromHref } from "./base.js";
import { checkRoutes } from "../config/check.js";
import { describeFailure } from "../vite/describe-failure.js";
import { Crawl } from "./crawl.js";
import { findBaseHref } from "../files/html.js";
import { askAbout } from "./page-inputs.js";
import { Renderer, importServer, type RendererOptions } from "./renderer.js";
import { checkRouting } from "./routing.js";
import { SiteFolder } from "./site-folder.js";

export interface PrerenderOptions extends Omit<
  RendererOptions,
  "base" | "baseHref" | "isAbsolute"
> {
  base?: string;
  /** The server's bundle. */
  code: string;
  hasRouter: boolean;
  /** Where the pages go. It holds a copy of public/. */
  folder: string;
  /** The files that may be added to it afterwards. */
  assets: string[];
  /** Hears of each page of the app that is written. */
  onPage(html: string): void;
}

/** Writes the pages of an app as a static site. */
export async function prerender(options: PrerenderOptions): Promise<void> {
  const { config, onPage } = options;
  const { html, staticHtml } = options.page("./");
  const baseHref = findBaseHref(html);
  const base = options.base ?? baseFromHref(baseHref);
  const module = await importServer(options.code);
  const settings = { ...options, base, baseHref };
  const isRouted = options.hasRouter && (await checkRouting(new Renderer(module, settings), base));
  // A router that runs in the browser changes the page's URL, and with it what a relative one means.
  const renderer = new Renderer(module, { ...settings, isAbsolute: isRouted && !staticHtml });

  const folder = new SiteFolder(options.folder);
  folder.reserveAll(options.folder, "public/");
  for (const name of options.assets) folder.reserve(name, name);

  const routes = await listRoutes(options);
  if (options.hasRouter && !isRouted && routes.length && !config.data) {
    console.warn(
      "Every route of prerender.routes shows the first page, as a router in hash mode does not " +
        "read the path. Write new Router(RouterMode.History).",
    );
  }
  const count = await new Crawl({
    base,
    isRouted,
    routes,
    maxPages: config.maxPages,
    folder,
    render: (page, url) => renderer.render(page, url),
    exclude: async (page) => !!(await askAbout(options, "exclude", page)),
    onPage,
    warn: (text) => console.warn(text),
  }).run();
  console.log(`Prerendered ${count.toLocaleString("en-US")} ${count === 1 ? "page" : "pages"}.`);
}

async function listRoutes({ config, root }: PrerenderOptions): Promise<readonly string[]> {
  if (typeof config.routes !== "function") return config.routes ?? [];
  let routes: readonly string[];
  try {
    routes = await config.routes();
  } catch (error) {
    throw new BuildError(`prerender.routes failed: ${describeFailure(error, root)}`);
  }
  checkRoutes(routes, "What prerender.routes gives");
  return routes;
}
