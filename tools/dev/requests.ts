// What `dev` and `preview` both need to answer a request for a page.
import type { ServerResponse } from "node:http";
import type { Connect } from "vite";
import type { RenderOptions } from "../../glue/server/app/types.js";
import { addressIn } from "../../glue/shared/route-addresses.js";
import type { AppConfig } from "../vite/app-config.js";
import { inputsOf } from "../prerender/page-inputs.js";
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

/** Whether a decoded path has ".." as one of its parts. */
export function leadsUp(path: string): boolean {
  return /(^|[/\\])\.\.([/\\]|$)/.test(path);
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
  return inputsOf({ root, config: values.prerender ?? {} }, page, url.search);
}
