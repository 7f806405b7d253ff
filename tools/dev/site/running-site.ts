// The site as it is on disk now. After an edit of its server code, a new one takes its place.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createServerModuleRunner, type ViteDevServer } from "vite";
import type {
  Manifest,
  Route,
  ServerCode,
  ServerFile,
} from "../../../glue/server/site/manifest.js";
import { DEFAULTS } from "../../../glue/server/site/base/settings.js";
import { Site, type SiteOptions } from "../../../glue/server/site/site.js";
import type { AppConfig } from "../../vite/app-config.js";
import { PAGES } from "../../files/site-files.js";
import { prepareSite } from "../../site/build.js";
import { pagesOf, scanSite, type SiteFile, type SiteRoute } from "../../site/scan.js";
import { serverCodeId } from "../../site/server-blocks.js";
import { Inputs } from "../../reload/inputs.js";
import type { DevViews } from "./views.js";

/** In seconds. */
const COMPILE_TIME = 60;

export class RunningSite {
  /** Fails if the files or the settings are not fit to start with. */
  readonly site: Promise<Site>;

  private readonly inputs = new Inputs();
  private readonly listing: string;
  private readonly values: AppConfig["values"];

  constructor(
    private readonly server: ViteDevServer,
    private readonly config: AppConfig,
    private readonly views: DevViews,
    private readonly onError: SiteOptions["onError"],
    previous?: RunningSite,
  ) {
    this.listing = this.list();
    this.values = config.values;
    this.site = Promise.resolve(previous?.close()).then(() => this.start());
    this.site.catch(() => undefined);
  }

  /** Notes a file that the server code is made from. */
  readonly uses = (file: string): void => this.inputs.add(file);

  get isStale(): boolean {
    const isOtherSite = this.values !== this.config.values || this.listing !== this.list();
    return isOtherSite || !!this.inputs.findChange();
  }

  async close(): Promise<void> {
    await (await this.site.catch(() => undefined))?.close();
  }

  /** The names in pages/, without the declarations that a compile writes there. */
  private list(): string {
    try {
      const names = readdirSync(join(this.config.root, PAGES), { recursive: true }) as string[];
      const sources = names.filter((name) => /\.(mote|m?[jt]s|json)$/i.test(name));
      const own = sources.filter((name) => !name.endsWith(".d.ts")).sort();
      for (const name of own) this.inputs.add(join(this.config.root, PAGES, name));
      return own.join("\n");
    } catch {
      return "";
    }
  }

  private async start(): Promise<Site> {
    const { root } = this.config;
    this.inputs.add(join(root, "index.html"));
    const scanned = scanSite(root, true);
    const { settings, drivers } = await prepareSite(this.config, scanned, this.uses);
    this.views.keepOnly(pagesOf(scanned));

    const { ssr } = this.server.environments;
    ssr.moduleGraph.invalidateAll();
    const runner = createServerModuleRunner(ssr, { hmr: false });
    const codeOf = ({ path, problem }: SiteFile): Promise<ServerCode> =>
      problem ? Promise.reject(problem) : runner.import(serverCodeId(path));
    const serverFile = <T extends SiteFile>(file: T): T & ServerFile => ({
      ...file,
      code: file.hasCode ? () => codeOf(file) : undefined,
    });
    const route = (found: SiteRoute): Route => ({
      ...serverFile(found),
      middleware: found.middleware.map(serverFile),
      layouts: found.layouts.map(serverFile),
      view: found.isPage ? () => this.views.load(found) : undefined,
    });
    const manifest: Manifest = {
      // A first compile must not count against the request that waits for it.
      settings: {
        ...settings,
        timeLimit: (settings.timeLimit ?? DEFAULTS.timeLimit) + COMPILE_TIME,
      },
      base: this.server.config.base,
      routes: scanned.routes.map(route),
      errorPages: scanned.errorPages.map(route),
      notFoundPages: scanned.notFoundPages.map(route),
      middleware: scanned.middleware.map(serverFile),
      start: scanned.start && serverFile(scanned.start),
      drivers: Object.fromEntries(
        [...drivers].map(([name, file]) => [name, () => import(pathToFileURL(file).href)]),
      ),
    };
    const { onError } = this;
    const home = process.env.MOTE_HOME || root;
    return new Site(manifest, { environment: process.env, home, asset: () => undefined, onError });
  }
}
