// Builds one page, with its layouts, for the server and if need be for the browser.
import { join } from "node:path";
import { normalizePath, type Plugin } from "vite";
import type { BuiltView, DataShapes } from "../../glue/server/site/manifest.js";
import { escapeHTML } from "../../glue/shared/escape.js";
import { bundleLivePage, bundleServer, bundleStaticPage } from "../vite/bundles.js";
import type { AppSource, Files, PageBundle } from "../vite/bundles.js";
import { mergeShapes } from "../compiler/data-shapes.js";
import type { AppConfig } from "../vite/app-config.js";
import { hasIslands, hydrationOf, isLive, readsPageData } from "../vite/page-script.js";
import { siteDocument } from "./document.js";
import { pageEntries, pageEntry, type PageEntry } from "./page-entry.js";
import type { SiteRoute } from "./scan.js";

export interface PageBuild extends Pick<BuiltView, "page"> {
  shapes: DataShapes;
  /** The server's module. */
  code: string;
  /** All that it needs in `dist/client`. */
  files: Files;
  /** Those of them that a browser may download for it. */
  downloads: Files;
}

export class ViewBuilder {
  /** The document with no app, which all static pages share. */
  private still?: Promise<PageBundle>;

  constructor(
    private readonly config: AppConfig,
    private readonly base: string,
    private readonly analyze = false,
  ) {}

  async build(route: SiteRoute): Promise<PageBuild> {
    const { config, base, analyze } = this;
    const entry = pageEntry(config.root, route);
    const source = this.sourceOf(entry);
    const server = await bundleServer(source, base);
    const usesIslands = hasIslands(server.app);
    const hydrate = hydrationOf(server.app, config.values);

    const mayBeLive = usesIslands || (hydrate === "page" && !server.app.ownCode.onlyDraws);
    let live = mayBeLive ? await bundleLivePage(source, { hydrate, analyze }) : undefined;
    for (const text of server.app.warnings)
      if (!live?.app.warnings.includes(text)) console.warn(text);
    // A debug build keeps the imports of code that never runs, so they tell nothing.
    if (live && hydrate === "page" && !config.debug && !isLive(live.app)) live = undefined;
    const still =
      !live || usesIslands ? await (this.still ??= bundleStaticPage(source)) : undefined;

    const toRoot = escapeHTML(base);
    const downloads = (live ?? still)!.files;
    return {
      code: server.code,
      page: {
        html: (live ?? still)!.html(toRoot),
        staticHtml: still?.html(toRoot),
        keepsData: !live || !readsPageData(live.app),
      },
      shapes: mergeShapes([...server.app.dataShapes, ...(live?.app.dataShapes ?? [])]),
      files: new Map([...server.assets, ...(still?.files ?? []), ...downloads]),
      downloads,
    };
  }

  private sourceOf(entry: PageEntry): AppSource {
    const { root, debug, mode, compile } = this.config;
    const page = normalizePath(join(root, "index.html"));
    const text = siteDocument(root, entry);
    const document: Plugin = {
      name: "mote:document",
      enforce: "pre",
      resolveId: (id) => (normalizePath(id) === page ? page : null),
      load: (id) => (id === page ? text : null),
    };
    return {
      root,
      debug,
      mode,
      entry: entry.path,
      compile: (options) => compile({ ...options, sources: { [entry.path]: entry.text } }),
      plugins: [document, pageEntries(() => [entry])],
    };
  }
}
