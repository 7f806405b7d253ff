import { existsSync, readFileSync, statSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { join } from "node:path";
import { preview as vitePreview, type Connect, type Plugin } from "vite";
import { loadApp, send, type ServerApp } from "../../glue/server/app/index.js";
import { escapeHTML } from "../../glue/shared/escape.js";
import { ROOT_MARK } from "../../glue/shared/page-marks.js";
import { decodePart } from "../../glue/shared/route-addresses.js";
import { BuildError } from "../files/build-error.js";
import { AppConfig } from "../vite/app-config.js";
import { findBase } from "../prerender/base.js";
import { answerFavicon, leadsUp, pageInputs, sendHTML, urlOf, wantsPage } from "../dev/requests.js";
import { findBaseHref } from "../files/html.js";
import { NOT_FOUND_FILE } from "../prerender/page.js";
import { previewSite } from "../site/preview.js";
import type { Address } from "../dev/options.js";
import { explainListening, printUrls, serverOptions } from "../dev/listening.js";
import { baseConfig, plainLogger } from "../vite/vite-setup.js";

type Request = Connect.IncomingMessage;

/** Serves the `dist/` of the app in `root`, as a host would, until the process is ended. */
export async function preview(root: string, address: Address): Promise<void> {
  const dist = join(root, "dist");
  if (existsSync(join(dist, "server.mjs")) && existsSync(join(dist, "server"))) {
    return previewSite(dist, address.host, address.port);
  }
  if (!existsSync(join(dist, "index.html")) && !existsSync(serverPage(dist))) {
    throw new BuildError(`There is no built app in ${dist}. Run mote-dom build first.`);
  }
  const config = await new AppConfig(root, "production", false).load();
  const base = findBase(config.values, join(root, "index.html"));
  const built = new BuiltFolder(dist, base, config);

  const plugin: Plugin = {
    name: "mote:preview",
    configurePreviewServer: ({ middlewares }) => {
      if (base !== "/") middlewares.use(answerFavicon);
      middlewares.use((request, response, next) => {
        const isRendered = existsSync(serverPage(dist)) && request.url!.startsWith(base);
        if (isRendered) built.render(request, response).catch(next);
        else if (`${urlOf(request).pathname}/` === base) addSlash(request, response);
        else next();
      });
      return () => {
        middlewares.use(answerFavicon);
        middlewares.use((request, response, next) => built.fallBack(request, response, next));
      };
    },
  };
  const server = await explainListening(address, () =>
    vitePreview({
      ...baseConfig(root),
      customLogger: plainLogger("warn"),
      base,
      appType: "mpa",
      preview: serverOptions(address),
      plugins: [plugin],
    }),
  );
  printUrls("dist/ is", server.resolvedUrls);
}

function serverPage(dist: string): string {
  return join(dist, "server", "page.json");
}

/** The relative URLs of a folder's page count on this, as static hosts do it. */
function addSlash(request: Request, response: ServerResponse): void {
  const { pathname, search } = urlOf(request);
  response.writeHead(302, { location: `${pathname.replace(/^\/+/, "/")}/${search}` }).end();
}

/** Looks at `dist/` afresh for each request, so that a later build shows. */
class BuiltFolder {
  private loaded?: { time: number; app: Promise<ServerApp> };
  private hasWarned = false;

  constructor(
    private readonly dist: string,
    private readonly base: string,
    private readonly config: AppConfig,
  ) {}

  /** For a build with `--server`. */
  async render(request: Request, response: ServerResponse): Promise<void> {
    const time = statSync(serverPage(this.dist)).mtimeMs;
    if (this.loaded?.time !== time) this.loaded = { time, app: loadApp(this.dist) };
    const app = await this.loaded.app;
    const url = urlOf(request);
    const asset = app.asset(url);
    if (asset) return send(asset, response);
    if (wantsPage(request)) {
      return send(app.render(url, await pageInputs(this.config, this.base, url)), response);
    }
    answerFavicon(request, response, () => response.writeHead(404).end());
  }

  /** For a static build, when the request names no file but perhaps a page. */
  fallBack(request: Request, response: ServerResponse, next: Connect.NextFunction): void {
    const has = (path: string): boolean => existsSync(join(this.dist, path));
    const read = (path: string): string => readFileSync(join(this.dist, path), "utf8");
    const path = decodePart(new URL(`http://host${request.url}`).pathname);
    if (!wantsPage(request) || leadsUp(path)) return next();
    if (path.endsWith(".html") && has(path)) return next();
    if (!path.endsWith("/") && has(`${path}/index.html`)) return addSlash(request, response);

    const index = read("index.html");
    // An entry that only forwards has no mark, and no script either.
    if (!index.includes(` ${ROOT_MARK}=`) && index.includes("<script")) {
      return sendHTML(response, 200, this.atDepth(index, path));
    }
    if (has(NOT_FOUND_FILE)) sendHTML(response, 404, read(NOT_FOUND_FILE));
    else next();
  }

  /** A plain build has relative URLs, which lead nowhere from a deep route without a `base` element. */
  private atDepth(html: string, path: string): string {
    if (path.lastIndexOf("/") === 0 || findBaseHref(html) !== undefined) return html;
    if (!this.hasWarned) {
      console.warn(
        `On a static host, a route as deep as ${encodeURI(path)} will not find the app's files. ` +
          `Put <base href="${this.base}"> first in the head of index.html.`,
      );
    }
    this.hasWarned = true;
    return html.replace(/(?<=\s(?:src|href)=")\.\//g, () => escapeHTML(this.base));
  }
}
