// Which page shows a failure. It lies in layouts, whose data may be just what was refused.
import type { Route, ServerFile } from "./manifest.js";
import { folderDepth, pagesAround } from "./routes.js";

export interface Clearance {
  /** The middleware that has let the request through. */
  passed: ServerFile[];
  /** For a visitor who has not logged in: the files of the public route that was asked for. */
  only?: ServerFile[];
}

function mayShow(page: Route, { passed, only }: Clearance): boolean {
  const isAmong = (files: ServerFile[], { file }: ServerFile): boolean =>
    files.some((other) => other.file === file);
  const barrier = page.middleware.find((middleware) => !isAmong(passed, middleware));
  return [...page.layouts, page].every(
    (source) =>
      !source.code ||
      ((!barrier || folderDepth(source) < folderDepth(barrier)) &&
        (!only || isAmong(only, source))),
  );
}

/** The nearest of `pages` that runs no server code which the request has not been let through to. */
export function errorPageFor(
  pages: Route[],
  parts: string[],
  clearance: Clearance,
): Route | undefined {
  return pagesAround(pages, parts).find((page) => mayShow(page, clearance));
}
