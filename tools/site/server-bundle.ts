// Bundles a site's server code, its views and Mote's runtime, so that they need no node_modules.
import { basename, join, relative } from "node:path";
import { rolldown, type Plugin, type RolldownLog } from "rolldown";
import { loadEnv, normalizePath } from "vite";
import type { AppConfig } from "../vite/app-config.js";
import { BuildError } from "../files/build-error.js";
import { readTextFile } from "../files/text-file.js";
import { packageRoot } from "../package-root.js";
import { manifestCode, type ManifestParts } from "./manifest-code.js";
import { OWN_PLACE, bundledPackages, packageOf, placeVariables } from "./packages.js";
import type { SiteRoute } from "./scan.js";
import { loadServerCode, serverConstants } from "./server-blocks.js";
import type { PageBuild } from "./views.js";

export interface ServerParts extends Omit<ManifestParts, "viewId"> {
  config: AppConfig;
  views: Map<SiteRoute, PageBuild>;
  /** What the bundle exports beside `manifest`: a name, and its module in glue/server/site/. */
  runtime: [name: string, module: string];
}

/** The bundle's entry, in its folder. */
export const SITE_MODULE = "site.mjs";

const ENTRY_ID = "\0mote-site";

/** Writes the bundle into `folder`, and gives the files of the site's own server code. */
export async function bundleSiteServer(parts: ServerParts, folder: string): Promise<string[]> {
  const { config, views, runtime } = parts;
  const { root } = config;
  const viewId = (route: SiteRoute): string | undefined =>
    views.has(route) ? `\0${route.file}.view.js` : undefined;
  const runtimeFile = join(packageRoot, "glue/server/site", `${runtime[1]}.ts`);
  const exported = `export { ${runtime[0]} } from ${JSON.stringify(runtimeFile)};`;
  const modules = new Map([[ENTRY_ID, `${exported}\n${manifestCode({ ...parts, viewId })}`]]);
  for (const [route, { code, page, shapes }] of views) {
    const app = `\0${route.file}.app.js`;
    const view = [
      `export { default as module } from ${JSON.stringify(app)};`,
      `export const page = ${JSON.stringify(page)};`,
      `export const shapes = ${JSON.stringify(shapes)};`,
    ];
    modules.set(app, code).set(viewId(route)!, view.join("\n"));
  }

  const sources: Plugin = {
    name: "mote:site-sources",
    resolveId(id) {
      if (id === "mote-dom/site") return join(packageRoot, "glue/server/site/base/types.ts");
      return modules.has(id) || id.endsWith("?server") ? id : null;
    },
    load(id) {
      if (modules.has(id)) return { code: modules.get(id)!, moduleType: "js" };
      const isOwnText = !packageOf(id) && /^[^\0]*\.([cm]?[jt]sx?|json|txt)$/.test(id);
      return isOwnText ? readTextFile(id) : loadServerCode(root, id);
    },
  };
  // As under the dev server.
  const env = {
    ...loadEnv(config.mode, root),
    BASE_URL: parts.base,
    MODE: config.mode,
    SSR: true,
    DEV: false,
    PROD: true,
  };
  const missing: string[] = [];
  const onLog = (_level: string, { code, id = "", exporter, message }: RolldownLog): void => {
    if (code === "IMPORT_IS_UNDEFINED" && !packageOf(id)) console.warn(message);
    if (code !== "UNRESOLVED_IMPORT") return;
    const importer = relative(root, id).replace(/\?server$/, "");
    const problem = `${importer} imports "${exporter}", which is not installed.`;
    if (packageOf(id)) console.warn(`warning: ${problem}`);
    else missing.push(problem);
  };
  const bundle = await rolldown({
    input: ENTRY_ID,
    cwd: root,
    platform: "node",
    tsconfig: false,
    resolve: { extensionAlias: { ".js": [".js", ".ts"], ".mjs": [".mjs", ".mts"] } },
    transform: {
      target: "node20",
      define: { ...OWN_PLACE, "import.meta.env": JSON.stringify(env) },
    },
    onLog,
    plugins: [serverConstants(() => config) as Plugin, sources, bundledPackages(folder)],
  });
  const { output } = await bundle
    .write({
      dir: folder,
      format: "es",
      entryFileNames: SITE_MODULE,
      chunkFileNames: ({ name }) => `${basename(name).replace(/[^\w-]+/g, "_")}-[hash].mjs`,
      intro: ({ modules }) =>
        placeVariables(
          Object.values(modules)
            .map(({ code }) => code)
            .join(),
        ),
      keepNames: true,
      sourcemap: true,
      sourcemapExcludeSources: true,
      sourcemapPathTransform: (source) => source.replace(/\?server$/, ""),
    })
    .finally(() => bundle.close());
  if (missing.length) throw new BuildError([...new Set(missing)].join("\n"));
  const glue = normalizePath(join(packageRoot, "glue/"));
  return output
    .flatMap((chunk) => (chunk.type === "chunk" ? chunk.moduleIds : []))
    .map((id) => normalizePath(id).replace(/\?server$/, ""))
    .filter((id) => /^[^\0]*\.([cm]?[jt]sx?|mote)$/i.test(id))
    .filter((id) => !packageOf(id) && !id.startsWith(glue));
}
