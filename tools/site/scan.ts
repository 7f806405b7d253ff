// Finds the routes of a site in its pages/ folder.
import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Segment } from "../../glue/server/site/manifest.js";
import { BuildError } from "../files/build-error.js";
import { PAGES, dataKeyOf, isPrivateName } from "../files/site-files.js";
import { exportProblem, isSpecialFile, refuseNameSlips, requireSlot } from "./file-checks.js";
import { routeKey, routeText, segmentsOf } from "./segments.js";
import { skimFile, type SkimmedFile } from "./server-blocks.js";

export interface SiteFile {
  /** From the site's folder, with forward slashes. */
  file: string;
  /** The absolute path. */
  path: string;
  /** False for a `.mote` file with no server block. Else `serverCodeId(path)` is its module. */
  hasCode: boolean;
  /** Why its exports are of no use. Only a lenient scan gives such a file. */
  problem?: BuildError;
}

export interface SiteLayout extends SiteFile {
  dataKey: string;
}

export interface SiteRoute extends SiteFile {
  segments: Segment[];
  /** These two go from the outermost folder inwards. */
  middleware: SiteFile[];
  layouts: SiteLayout[];
  /** False for an endpoint. */
  isPage: boolean;
}

/** Like a `Manifest`, with files in place of loaders. A file is one object wherever it is listed. */
export interface ScannedSite {
  root: string;
  routes: SiteRoute[];
  errorPages: SiteRoute[];
  notFoundPages: SiteRoute[];
  middleware: SiteFile[];
  start?: SiteFile;
  /** Each of the above, once. */
  files: SiteFile[];
  /** Each `_imports.json`. */
  policies: SiteFile[];
}

interface Folder extends Pick<SiteRoute, "middleware" | "layouts"> {
  names: string[];
  /** The real paths of the folders around it, as a link may lead back to one. */
  trail: string[];
  isLenient: boolean;
}

/**
 * Throws a `BuildError` that names the file, if one cannot be what its name says. A lenient scan only
 * notes what is wrong with a script's exports, so that the dev server can serve the other routes.
 */
export function scanSite(root: string, isLenient = false): ScannedSite {
  const lists = { routes: [], errorPages: [], notFoundPages: [], files: [], policies: [] };
  const site: ScannedSite = { root, middleware: [], ...lists };
  scanFolder(site, { names: [], middleware: [], layouts: [], trail: [], isLenient });
  if (!site.routes.length) {
    throw new BuildError(`There are no pages in ${join(root, PAGES)}. Add ${PAGES}/index.mote.`);
  }
  for (const routes of [site.routes, site.errorPages, site.notFoundPages]) refuseClashes(routes);
  return site;
}

/** The routes that have a view. */
export function pagesOf({ routes, errorPages, notFoundPages }: ScannedSite): SiteRoute[] {
  return [...routes, ...errorPages, ...notFoundPages].filter(({ isPage }) => isPage);
}

function scanFolder(site: ScannedSite, outer: Folder): void {
  const { names, isLenient } = outer;
  const place = [PAGES, ...names].join("/");
  const real = realpathSync(join(site.root, place));
  if (outer.trail.includes(real)) throw new BuildError(`${place} is a link to a folder around it.`);

  const folders: string[] = [];
  const own: [stem: string, file: SiteFile][] = [];
  const special = new Map<string, SiteFile>();
  for (const name of readdirSync(real).sort()) {
    const [file, path] = [`${place}/${name}`, join(site.root, place, name)];
    const stats = name.startsWith(".") ? undefined : statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory() && !isPrivateName(name)) folders.push(name);
    const [, stem, ending] = /^(.+)\.(mote|m?[jt]s|json)$/is.exec(name) ?? [];
    if (!stats?.isFile() || !stem || /\.d\.m?ts$/i.test(name)) continue;
    const kind = ending.toLowerCase().replace(/^m?[jt]s$/, "ts");
    refuseNameSlips(file, stem.toLowerCase(), kind);
    const key = `${stem.toLowerCase()}.${kind}`;
    const isSpecial = isSpecialFile(stem.toLowerCase(), kind);
    if (!isSpecial && (isPrivateName(name) || kind === "json")) continue;
    if (/[?#]/.test(file)) throw new BuildError(`${file}: a route cannot have ? or # in its name.`);
    const found: SiteFile = { file, path, hasCode: kind === "ts" };
    if (kind === "ts") found.problem = exportProblem(path, file, !isSpecial);
    if (found.problem && !isLenient) throw found.problem;
    if (kind === "mote") found.hasCode = hasServerBlock(site.root, path, key === "_layout.mote");
    if (special.has(key)) {
      throw new BuildError(`There are both ${special.get(key)!.file} and ${file}. Keep one.`);
    }
    if (isSpecial) special.set(key, found);
    else own.push([stem, found]);
    (kind === "json" ? site.policies : site.files).push(found);
  }

  const [layout, guard] = [special.get("_layout.mote"), special.get("_middleware.ts")];
  const middleware = guard ? [...outer.middleware, guard] : outer.middleware;
  const layouts = [...outer.layouts];
  if (layout) layouts.push(Object.assign(layout, { dataKey: dataKeyOf(layout.file) }));
  const start = special.get("_start.ts");
  if (!names.length) Object.assign(site, { middleware, start });
  else if (start) throw new BuildError(`${start.file} would never run. Move it to ${PAGES}/.`);

  const add = (routes: SiteRoute[], file: SiteFile | undefined, parts: string[]): void => {
    if (!file) return;
    const isPage = /\.mote$/i.test(file.file);
    const segments = segmentsOf(parts, file.file);
    routes.push(Object.assign(file, { segments, middleware, layouts, isPage }));
  };
  for (const [stem, file] of own)
    add(site.routes, file, /^index$/i.test(stem) ? names : [...names, stem]);
  add(site.errorPages, special.get("_error.mote"), names);
  add(site.notFoundPages, special.get("_404.mote"), names);
  const trail = [...outer.trail, real];
  for (const name of folders)
    scanFolder(site, { names: [...names, name], middleware, layouts, trail, isLenient });
}

function hasServerBlock(root: string, path: string, isLayout: boolean): boolean {
  let skimmed: SkimmedFile;
  try {
    skimmed = skimFile(root, path);
  } catch (error) {
    // Loading the file reports this, and the dev server can serve the other routes meanwhile.
    if (error instanceof BuildError) return true;
    throw error;
  }
  if (isLayout) requireSlot(skimmed);
  return skimmed.serverScripts.length > 0;
}

function refuseClashes(routes: SiteRoute[]): void {
  const seen = new Map<string, SiteRoute>();
  for (const route of routes) {
    const other = seen.get(routeKey(route.segments));
    if (other) {
      const path = routeText(other.segments);
      throw new BuildError(`${other.file} and ${route.file} are both for ${path}. Keep one.`);
    }
    seen.set(routeKey(route.segments), route);
  }
}
