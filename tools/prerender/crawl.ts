// Finds the pages of a site by following its links, and writes each as a file.
import { addressIn } from "../../glue/shared/route-addresses.js";
import { BuildError } from "../files/build-error.js";
import { forwardingPage } from "./forwarding-page.js";
import { findLinks } from "../files/html.js";
import { MISSING_ADDRESSES, NOT_FOUND_FILE, ORIGIN, Page } from "./page.js";
import type { SiteFolder } from "./site-folder.js";

const DEFAULT_MAX_PAGES = 5000;
const MAX_REDIRECTS = 20;

export interface Rendered {
  status: number;
  html: string;
  /** Where a redirect leads. */
  location?: URL;
}

export interface CrawlOptions {
  /** The path that the site is served under, with a slash at each end. */
  base: string;
  /** Whether the path chooses what the app shows. If not, links lead to no other page. */
  isRouted: boolean;
  routes: readonly string[];
  maxPages?: number;
  folder: SiteFolder;
  /** Renders `page` at `url`, which is its own but for a query or fragment. */
  render(page: Page, url: URL): Promise<Rendered>;
  exclude(page: Page): Promise<boolean>;
  /** Hears of each page of the app that is written. */
  onPage(html: string): void;
  warn(text: string): void;
}

export class Crawl {
  /** By file. It grows while it is gone through. */
  private readonly pages = new Map<string, Page>();
  private readonly excluded = new Set<string>();
  private linked = 0;
  private written = 0;

  constructor(private readonly options: CrawlOptions) {}

  /** Writes the site, and gives the number of its pages. */
  async run(): Promise<number> {
    const { base, routes, isRouted } = this.options;
    const listed = routes.map((route) => Page.at(base, route, "listed in prerender.routes"));
    for (const page of [Page.entry(base), ...listed]) {
      if (!this.pages.has(page.file)) this.pages.set(page.file, page);
    }
    const required = new Set(this.pages.values());
    // The entry goes first, so that a fault in every page is reported of that one.
    const [entry] = required;
    await this.visit(entry, true);
    if (isRouted) await this.writeNotFound();
    for (const page of this.pages.values()) {
      if (page !== entry) await this.visit(page, required.has(page));
    }
    return this.written;
  }

  private async visit(page: Page, isRequired: boolean): Promise<void> {
    const { folder, isRouted, warn } = this.options;
    const rendered = isRouted || isRequired ? await this.settle(page) : undefined;
    if (rendered && rendered.status < 400) return this.write(page, rendered);

    const reason = rendered?.status === 403 ? "a guard refuses it" : "no route matches it";
    if (rendered && page.path === "/") {
      warn(`The entry ${page.url.pathname} shows the not-found view, as ${reason}.`);
      return this.write(page, rendered);
    }
    if (isRequired) throw new BuildError(`Cannot prerender ${page}: ${reason}.`);
    // Most hosts answer /about with about.html.
    if (folder.hasFile(`${page.segments.join("/")}.html`)) return;
    warn(`Broken link to ${page}: ${rendered ? reason : "it is no file or listed route"}.`);
  }

  /** A page that forwarded to itself with another query or fragment would do so for ever. */
  private async settle(page: Page): Promise<Rendered> {
    let { url } = page;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const rendered = await this.options.render(page, url);
      const { location } = rendered;
      if (!location || this.pageAt(location, "")?.file !== page.file) return rendered;
      url = location;
    }
    throw new BuildError(`Cannot prerender ${page}: it redirects to itself without end.`);
  }

  private async writeNotFound(): Promise<void> {
    const { base, folder } = this.options;
    if (folder.hasFile(NOT_FOUND_FILE) || this.pages.has(NOT_FOUND_FILE)) return;
    const [short, long] = MISSING_ADDRESSES.map((address) => Page.notFound(base, address));
    // A route that takes the short address may well trap on it.
    const first = await this.settle(short).catch(() => undefined);
    if (first?.status === 404) return this.write(short, first);
    const second = await this.settle(long);
    // With no 404 even for that, a wildcard route is what stands for not-found.
    return second.status === 200 && first ? this.write(short, first) : this.write(long, second);
  }

  private async write(page: Page, { html, location }: Rendered): Promise<void> {
    const content = location ? forwardingPage(location.href.replace(`${ORIGIN}/`, "/")) : html;
    this.options.folder.write(page.names, content, String(page));
    this.written++;
    if (!location) this.options.onPage(html);

    const source = `${location ? "redirected to" : "linked"} from ${page.label}`;
    for (const link of location ? [location] : findLinks(html, page.servedAt)) {
      const target = this.pageAt(link, source);
      if (target && target.path !== page.path) await this.discover(target);
    }
  }

  private pageAt(url: URL, source: string): Page | undefined {
    const { base } = this.options;
    const address = url.origin === ORIGIN && addressIn(url, base.slice(0, -1));
    return address ? Page.at(base, address, source) : undefined;
  }

  private async discover(page: Page): Promise<void> {
    const { folder, exclude, maxPages = DEFAULT_MAX_PAGES } = this.options;
    if (this.pages.has(page.file) || this.excluded.has(page.file)) return;
    if (folder.hasFile(page.file) || folder.hasFile(page.segments.join("/"))) return;
    if (await exclude(page)) return void this.excluded.add(page.file);
    if (++this.linked > maxPages) {
      throw new BuildError(
        `Links lead to more than ${maxPages.toLocaleString("en-US")} pages. The next is ${page}.\n` +
          "If they have no end, stop them with prerender.exclude in mote.config.ts. " +
          "Otherwise raise prerender.maxPages.",
      );
    }
    this.pages.set(page.file, page);
  }
}
