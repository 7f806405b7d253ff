// What `dev` and `preview` both need to answer a request for a page.
import type { ServerResponse } from "node:http";
import type { Connect } from "vite";
import type { RenderOptions } from "../../glue/server/app/types.js";
import { addressIn } from "../../glue/shared/route-addresses.js";
import { BuildError } from "../files/build-error.js";
import { checkResources } from "../config/check.js";
import type { AppConfig } from "../vite/app-config.js";
import { describeFailure } from "../vite/load-config.js";
import { ORIGIN, Page } from "../prerender/page.js";

export const HTML_TYPE = "text/html; charset=utf-8";

/** The URL that was asked for, base and all. */
export function urlOf({ originalUrl, url }: Connect.IncomingMessage): URL {
  const path = originalUrl ?? url ?? "/";
  return new URL(ORIGIN + (path.startsWith("/") ? path : "/"));
}

/** A missing image or data file must be a 404, and not the app's page. */
export function wantsPage(request: Connect.IncomingMessage): boolean {
  if (request.method !== "GET" && request.method !== "HEAD") return false;
  const { accept = "*/*" } = request.headers;
  if (accept.includes("text/html")) return true;
  return accept.startsWith("*/*") && !/\.(?!html$)\w+$/.test(urlOf(request).pathname);
}

export function sendHTML(response: ServerResponse, status: number, html: string): void {
  response.writeHead(status, { "content-type": HTML_TYPE, "cache-control": "no-cache" }).end(html);
}

/** Browsers ask for an icon by themselves, and would log a 404 as an error. */
export const answerFavicon: Connect.NextHandleFunction = (request, response, next) => {
  if (request.originalUrl === "/favicon.ico") response.writeHead(204).end();
  else next();
};

/** What the configuration's `prerender.data` and `prerender.resources` give for a page. */
export async function pageInputs(
  { root, values }: AppConfig,
  base: string,
  url: URL,
): Promise<RenderOptions> {
  const page = Page.at(base, addressIn(url, base.slice(0, -1)) || "/", "requested");
  const ask = async (name: "data" | "resources"): Promise<unknown> => {
    try {
      return await values.prerender?.[name]?.(new URL(page.url + url.search), page.path);
    } catch (error) {
      const reason = describeFailure(error, root);
      throw new BuildError(`prerender.${name} failed for ${page.path}: ${reason}`);
    }
  };
  const data = await ask("data");
  const resources = await ask("resources");
  checkResources(resources, `What prerender.resources gives for ${page.path}`);
  return { data, resources };
}
