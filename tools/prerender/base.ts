// The path that a site is served under. Each function gives it encoded, with a slash at each end.
import { existsSync } from "node:fs";
import { parseAddress } from "../../glue/shared/route-addresses.js";
import { readTextFile } from "../files/text-file.js";
import { findBaseHref, resolve } from "../files/html.js";
import { ORIGIN } from "./page.js";
import type { MoteConfig } from "../config/index.js";

export function cleanBase(base: string): string {
  return `${parseAddress(base).pathname}/`.replace(/\/+/g, "/");
}

/** An app in History mode names its base in a `base` element, for the sake of a plain build. */
export function baseFromHref(href = ""): string {
  const url = href.startsWith("/") ? resolve(href, new URL(ORIGIN)) : undefined;
  return url?.origin === ORIGIN ? url.pathname.replace(/[^/]*$/, "") : "/";
}

/** The configuration's base, or else that of the HTML file `page`. */
export function findBase({ base }: MoteConfig, page: string): string {
  if (base !== undefined) return cleanBase(base);
  return existsSync(page) ? baseFromHref(findBaseHref(readTextFile(page))) : "/";
}
