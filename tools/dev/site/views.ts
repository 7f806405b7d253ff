// The pages of a site under the dev server. Each is compiled when it is first asked for.
import { existsSync } from "node:fs";
import type { Plugin, ViteDevServer } from "vite";
import type { BuiltView } from "../../../glue/server/site/manifest.js";
import type { BuiltApp } from "../../compiler/build-app.js";
import { mergeShapes } from "../../compiler/data-shapes.js";
import type { AppConfig } from "../../vite/app-config.js";
import { BuildError } from "../../files/build-error.js";
import { warnOfDataSlips } from "../../site/data-slips.js";
import { siteDocument } from "../../site/document.js";
import { pageEntries, pageEntry, type PageEntry } from "../../site/page-entry.js";
import type { SiteRoute } from "../../site/scan.js";
import { assemblyModuleId, type Compile } from "../../vite/assembly-modules.js";
import { readsPageData } from "../../vite/page-script.js";
import { serverModule } from "../../vite/server-module.js";
import { compileBothSides, type BothSides } from "../both-sides.js";
import { importAfresh, transformPage } from "../page-loading.js";
import { problemText } from "../../reload/overlay.js";
import type { Reloader } from "../../reload/reloader.js";

/** Apart from the site's server code, whose modules must stay loaded while pages come and go. */
const ENVIRONMENT = "views";

export class DevViews {
  private server!: ViteDevServer;
  private pages: SiteRoute[] = [];
  /** These two are by the entry's path. */
  private readonly entries = new Map<string, PageEntry>();
  private readonly built = new Map<string, BothSides>();
  private readonly warnings = new Set<string>();
  /** The page that the environment has at the moment. */
  private loading?: { id: string; app: BuiltApp };
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly config: AppConfig,
    private readonly reloader: Reloader,
  ) {
    reloader.isMadeUp = (entry) => this.entries.has(entry);
    // Otherwise a page that is deleted would be compiled once more, and reported as missing.
    reloader.beforeUpdate = () => {
      const isThere = (page: SiteRoute): boolean =>
        [page, ...page.layouts].every(({ path }) => existsSync(path));
      if (!this.pages.every(isThere)) this.keepOnly(this.pages.filter(isThere));
    };
  }

  readonly compile: Compile = async (options) => {
    const entry = this.entries.get(options.entry);
    if (!entry || options.target !== "browser") return this.config.compile(options);
    const sources = { [entry.path]: entry.text };
    const sides = await compileBothSides(this.config, { ...options, sources });
    this.built.set(entry.path, sides);
    return sides.browser;
  };

  get plugins(): Plugin[] {
    const environment: Plugin = {
      name: "mote:site-views",
      config: () => ({ environments: { [ENVIRONMENT]: { consumer: "server" } } }),
      configureServer: (server) => void (this.server = server),
    };
    const onServer: Plugin = {
      ...serverModule(
        () => this.loading?.id ?? "",
        () => this.loading?.app,
      ),
      applyToEnvironment: ({ name }) => name === ENVIRONMENT,
    };
    return [environment, onServer, pageEntries(() => this.entries.values())];
  }

  /** Forgets the builds of pages that are gone, or that have other layouts now. */
  keepOnly(pages: SiteRoute[]): void {
    this.pages = pages;
    const current = pages.map((page) => pageEntry(this.config.root, page));
    for (const { path, text } of this.entries.values()) {
      if (current.some((entry) => entry.path === path && entry.text === text)) continue;
      this.reloader.forget(assemblyModuleId(path));
      this.built.delete(path);
    }
    this.entries.clear();
    for (const entry of current) this.entries.set(entry.path, entry);
  }

  load(page: SiteRoute): Promise<BuiltView> {
    const view = this.queue.then(() => this.loadNow(page));
    this.queue = view.catch(() => undefined);
    return view;
  }

  private async loadNow(route: SiteRoute): Promise<BuiltView> {
    const entry = pageEntry(this.config.root, route);
    const { client, [ENVIRONMENT]: environment } = this.server.environments;
    const id = assemblyModuleId(entry.path);
    await client.warmupRequest(id);
    const sides = this.built.get(entry.path);
    if (!sides) throw new BuildError(problemText(this.reloader.problem!));

    this.loading = { id, app: sides.server };
    const module = await importAfresh(environment, id);

    const document = (shown?: PageEntry): Promise<string> =>
      transformPage(this.server, siteDocument(this.config.root, shown));
    const staticHtml = sides.hydrate === "islands" ? await document() : undefined;
    const page = {
      html: await document(entry),
      staticHtml,
      keepsData: !readsPageData(sides.browser),
    };
    const shapes = mergeShapes([...sides.server.dataShapes, ...sides.browser.dataShapes]);
    return { module, page, shapes, inspect: warnOfDataSlips(route, shapes, this.warnings) };
  }
}
