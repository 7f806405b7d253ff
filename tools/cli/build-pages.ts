// `build --server` and `build --prerender`.
import { join } from "node:path";
import type { BuiltPage } from "../../glue/server/app/create-app.js";
import { escapeHTML } from "../../glue/shared/escape.js";
import type { BuiltApp } from "../compiler/build-app.js";
import { cleanBase } from "../prerender/base.js";
import type { MoteConfig } from "../config/index.js";
import { copyFolder, writeFiles } from "../files/folders.js";
import { prerender } from "../prerender/prerender.js";
import type { Compile } from "../vite/assembly-modules.js";
import { checkBudget, resolveBudget } from "../vite/budget.js";
import { hasIslands, hydrationOf, isLive } from "../vite/page-script.js";
import { formatSizes, isCode, measure, totalSizes } from "../vite/sizes.js";
import { findEntry } from "../vite/app-entry.js";
import { bundleLivePage, bundleServer, bundleStaticPage } from "../vite/bundles.js";
import type { AppSource, Files, PageBundle } from "../vite/bundles.js";
import type { BuildOptions } from "./command-line.js";

export interface PagesOptions extends Omit<BuildOptions, "budget"> {
  root: string;
  config: MoteConfig;
  compile: Compile;
  budget?: number | string;
}

/** An app has one of these, or both if it has islands. */
interface PageBundles {
  live?: PageBundle;
  still?: PageBundle;
}

/** Writes into `folder` an app whose pages are rendered now, or later by a server. */
export async function buildPages(options: PagesOptions, folder: string): Promise<void> {
  const { root, config, debug, mode, compile, rendering } = options;
  const budget = resolveBudget(root, options.budget);
  const source = { root, debug, mode, compile, entry: findEntry(root) };
  const base = config.base === undefined ? undefined : cleanBase(config.base);
  const server = await bundleServer(source, base ?? "/");
  const { live, still } = await bundlePages(source, server.app, options);
  const page = (toRoot: string): BuiltPage => ({
    html: (live ?? still)!.html(toRoot),
    staticHtml: still?.html(toRoot),
  });

  const site = rendering === "server" ? join(folder, "client") : folder;
  copyFolder(join(root, "public"), site);

  let used = live;
  if (rendering === "server") {
    const json = JSON.stringify({ ...page(escapeHTML(base ?? "/")), base });
    writeFiles(
      join(folder, "server"),
      new Map([
        ["app.mjs", server.code],
        ["page.json", json],
      ]),
    );
  } else {
    // A page that loads the app names a script which the static page lacks.
    const scripts = [...(live?.files.keys() ?? [])].filter(
      (name) => isCode(name) && !still?.files.has(name),
    );
    let isLiveUsed = !still;
    await prerender({
      ...source,
      base,
      config: config.prerender ?? {},
      code: server.code,
      hasRouter: server.app.imports.includes("openRouter"),
      page,
      folder: site,
      assets: [server.assets, live?.files, still?.files].flatMap((files) => [
        ...(files?.keys() ?? []),
      ]),
      onPage: (html) => (isLiveUsed ||= scripts.some((name) => html.includes(name))),
    });
    if (!isLiveUsed) used = undefined;
  }

  for (const files of [server.assets, still?.files, used?.files]) {
    if (files) writeFiles(site, files);
  }
  reportSizes((used ?? still)!.files, budget, debug);
}

async function bundlePages(
  source: AppSource,
  server: BuiltApp,
  { config, analyze }: PagesOptions,
): Promise<PageBundles> {
  const usesIslands = hasIslands(server);
  const hydrate = hydrationOf(server, config);
  const live = await bundleLivePage(source, { hydrate, analyze });
  // With islands, some code is compiled only for the server.
  for (const text of server.warnings) if (!live.app.warnings.includes(text)) console.warn(text);
  // A debug build keeps the imports of code that never runs, so they tell nothing.
  if (hydrate === "page" && (source.debug || isLive(live.app))) return { live };
  return { live: usesIslands ? live : undefined, still: await bundleStaticPage(source) };
}

/** A page downloads one bundle, and `files` are those of the larger. */
function reportSizes(files: Files, budget: number, debug: boolean): void {
  const sizes = [...files].filter(([name]) => isCode(name)).map((file) => measure(...file));
  console.log(sizes.length ? formatSizes(sizes) : "No page needs wasm or script.");
  checkBudget(totalSizes(sizes).raw, budget, { debug });
}
