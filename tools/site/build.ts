// `mote-dom build` for a site.
import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { AppConfig } from "../vite/app-config.js";
import { findBase } from "../prerender/base.js";
import { copyFolder, writeFiles } from "../files/folders.js";
import { PAGES } from "../files/site-files.js";
import { packageRoot } from "../package-root.js";
import { checkBudget, resolveBudget } from "../vite/budget.js";
import { removeStaleTypes } from "../vite/markup-types.js";
import { formatSizes, isCode, measure, totalSizes } from "../vite/sizes.js";
import { compressFiles } from "./client-files.js";
import { misplacedExports, missingDatabase } from "./code-warnings.js";
import { findDrivers, refuseExposedData } from "./drivers.js";
import { writeExecutable } from "./executable.js";
import { checkPolicy } from "./policy.js";
import { pagesOf, scanSite, type ScannedSite, type SiteRoute } from "./scan.js";
import { SITE_MODULE, bundleSiteServer, type ServerParts } from "./server-bundle.js";
import { ViewBuilder, type PageBuild } from "./views.js";

export interface SiteBuildOptions {
  /** For each page. */
  budget?: number | string;
  analyze: boolean;
  executable: boolean;
}

/** It stays out of the bundle, as a chunk that imported a module with this `await` would wait for ever. */
const ENTRY = `import { launch, manifest } from "./server/${SITE_MODULE}";

const server = await launch(manifest, import.meta.url);
export const fetch = server.fetch;
export default { fetch };
`;

/** Makes every check that needs no compile, and gives what the server's bundle is made from. */
export async function prepareSite(
  config: AppConfig,
  site: ScannedSite = scanSite(config.root),
  onRead?: (file: string) => void,
): Promise<Omit<ServerParts, "views" | "runtime">> {
  const { root, values } = config;
  const settings = { ...values.site, imports: undefined, maxBlocks: undefined };
  refuseExposedData(root, settings);
  await checkPolicy(site, values.site, onRead);
  for (const warning of misplacedExports(site)) console.warn(warning);
  removeStaleTypes(join(root, PAGES));
  const base = findBase(values, join(root, "index.html"));
  return { config, site, settings, base, drivers: findDrivers(settings, [root, packageRoot]) };
}

/** Writes into `folder` what is to become `dist/`. */
export async function buildSite(
  config: AppConfig,
  options: SiteBuildOptions,
  folder: string,
): Promise<void> {
  const { root, debug } = config;
  const budget = resolveBudget(root, options.budget);
  const parts = await prepareSite(config);
  const builder = new ViewBuilder(config, parts.base, options.analyze);
  const views = new Map<SiteRoute, PageBuild>();
  for (const route of pagesOf(parts.site)) views.set(route, await builder.build(route));

  const sizes = [...views].map(([{ file }, { downloads }]) => {
    const code = [...downloads].filter(([name]) => isCode(name));
    return { name: file, ...totalSizes(code.map((each) => measure(...each))) };
  });
  if (sizes.length) console.log(`Wasm and script, by page:\n${formatSizes(sizes, false)}`);
  for (const { name, raw } of sizes) checkBudget(raw, budget, { subject: name, debug });

  const client = join(folder, "client");
  copyFolder(join(root, "public"), client);
  for (const { files } of views.values()) writeFiles(client, files);
  const runtime: ServerParts["runtime"] = ["launch", "node/launch"];
  const ownCode = await bundleSiteServer({ ...parts, views, runtime }, join(folder, "server"));
  const warning = missingDatabase(root, ownCode, parts.drivers);
  if (warning) console.warn(warning);
  await compressFiles(client);
  writeFileSync(join(folder, "server.mjs"), ENTRY);
  if (options.executable) {
    console.log(
      `The executable is dist/${basename(await writeExecutable(folder, basename(root)))}`,
    );
  }
}
