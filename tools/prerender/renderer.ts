import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { createApp, type BuiltPage, type ServerApp } from "../../glue/server/app/create-app.js";
import { escapeHTML } from "../../glue/shared/escape.js";
import { BuildError } from "../files/build-error.js";
import type { PrerenderConfig } from "../config/index.js";
import { describeFailure } from "../vite/describe-failure.js";
import type { Rendered } from "./crawl.js";
import { resolve } from "../files/html.js";
import { inputsOf } from "./page-inputs.js";
import { ORIGIN, type Page } from "./page.js";

export interface RendererOptions {
  root: string;
  debug: boolean;
  /** The path that the site is served under, with a slash at each end. */
  base: string;
  /** The `href` of the `base` element of index.html. */
  baseHref?: string;
  /** Makes the URLs of files start with the base, instead of being relative to each page. */
  isAbsolute?: boolean;
  config: PrerenderConfig;
  /** The built index.html, with `toRoot` before the path of each file. */
  page(toRoot: string): BuiltPage;
}

/** Loads a server's bundle. It comes from a file, as a `data:` URL would fill every stack trace. */
export async function importServer(code: string): Promise<unknown> {
  const folder = mkdtempSync(join(tmpdir(), "mote-server-"));
  try {
    const file = join(folder, "app.mjs");
    writeFileSync(file, code);
    return ((await import(pathToFileURL(file).href)) as { default: unknown }).default;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Renders the pages of a site, with the data that its configuration gives them. */
export class Renderer {
  /** One for each way to the site's root. */
  private readonly apps = new Map<string, ServerApp>();
  private fault: unknown;

  constructor(
    private readonly module: unknown,
    private readonly options: RendererOptions,
  ) {}

  /** Renders `page` at `url`. Throws, naming the page, if the app or the configuration fails. */
  async render(page: Page, url: URL = page.url): Promise<Rendered> {
    const inputs = await inputsOf(this.options, page);
    const response = this.appFor(page).render(url, inputs);
    if (response.status >= 500) {
      const { root, debug } = this.options;
      const advice = debug ? "" : "\nAdd --debug to see where.";
      throw new BuildError(
        `Cannot prerender ${page}: ${describeFailure(this.fault, root)}${advice}`,
      );
    }
    const location = response.headers.get("location");
    return {
      status: response.status,
      html: await response.text(),
      location: location === null ? undefined : new URL(location, url),
    };
  }

  private appFor(page: Page): ServerApp {
    const toRoot = this.wayToRoot(page);
    const app =
      this.apps.get(toRoot) ??
      createApp(this.module, this.options.page(escapeHTML(toRoot)), {
        onError: (error) => void (this.fault = error),
      });
    this.apps.set(toRoot, app);
    return app;
  }

  private wayToRoot(page: Page): string {
    const { base, baseHref = "", isAbsolute } = this.options;
    const from = resolve(baseHref, page.servedAt) ?? page.servedAt;
    // As in a plain build, a base on another host is where the files are.
    if (from.origin !== ORIGIN) return "./";
    // A host shows 404.html at any depth.
    if (isAbsolute || page.isNotFound) return base;
    return `${posix.relative(from.pathname.replace(/[^/]*$/, ""), base) || "."}/`;
  }
}
