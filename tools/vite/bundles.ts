// The bundles of an app whose pages a server writes. They stay in memory until it is known which
// of them any page uses.
import { relative } from "node:path";
import { build as viteBuild, normalizePath } from "vite";
import type { InlineConfig, Plugin, Rolldown } from "vite";
import type { AppOptions, BuiltApp } from "../compiler/build-app.js";
import { BuildError } from "../files/build-error.js";
import type { Mode } from "../config/index.js";
import { assemblyModuleId, assemblyModules, type Compile } from "./assembly-modules.js";
import { pageDefaults } from "./page-defaults.js";
import { checkScripts } from "./script-checks.js";
import { serverModule } from "./server-module.js";
import { requireApp } from "./app-entry.js";
import { baseConfig, browserBuildOptions, unwrapBundlerError } from "./vite-setup.js";

/** Stands in a bundle's HTML for the way to the site's root, which depends on the page. */
const ROOT_PLACEHOLDER = "/__MOTE_ROOT__/";

export type Files = Map<string, string | Uint8Array>;

export interface AppSource {
  root: string;
  entry: string;
  debug: boolean;
  mode: Mode;
  compile: Compile;
  /** For an entry and a page that are made up. */
  plugins?: Plugin[];
}

export interface ServerBundle {
  app: BuiltApp;
  /** An ES module that imports only what Node has. */
  code: string;
  /** Images and the like that the app's JavaScript imports. */
  assets: Files;
}

export interface PageBundle {
  /** The built index.html, with `root` before the path of each file. */
  html(root: string): string;
  files: Files;
}

export interface LiveBundle extends PageBundle {
  app: BuiltApp;
}

async function bundle({ root, mode, plugins }: AppSource, config: InlineConfig): Promise<Files> {
  const { output } = (await viteBuild({
    ...baseConfig(root, mode),
    ...config,
    plugins: [plugins, config.plugins],
    build: { ...config.build, write: false },
  })) as Rolldown.RolldownOutput;
  return new Map(
    output.map((file) => [file.fileName, file.type === "chunk" ? file.code : file.source]),
  );
}

function take(files: Files, name: string): string {
  const text = Buffer.from(files.get(name)!).toString();
  files.delete(name);
  return text;
}

export async function bundleServer(source: AppSource, base: string): Promise<ServerBundle> {
  const { root, entry, debug, compile } = source;
  const app = await compile({ root, entry, debug, target: "server" });
  if (!app.scripts.length) return { app, code: app.glue, assets: new Map() };
  const id = assemblyModuleId(entry);
  const check: Plugin = {
    name: "mote:check-scripts",
    buildStart() {
      return checkScripts(app.scripts, entry, async (...args) => (await this.resolve(...args))?.id);
    },
  };
  const files = await bundle(source, {
    base,
    plugins: [
      pageDefaults(),
      check,
      serverModule(id, () => app),
      assemblyModules({ debug, compile }),
    ],
    ssr: { noExternal: true },
    build: {
      ssr: true,
      ssrEmitAssets: true,
      rolldownOptions: {
        input: id,
        shimMissingExports: true,
        checks: { pluginTimings: false },
        output: { entryFileNames: "app.mjs", codeSplitting: false },
      },
    },
  });
  const code = take(files, "app.mjs");
  return { app, code, assets: new Map([...files].filter(([name]) => !name.endsWith(".css"))) };
}

async function bundlePage(source: AppSource, plugins: Plugin[]): Promise<PageBundle> {
  const { root, entry, debug } = source;
  const files = await bundle(source, {
    base: "./",
    plugins: [pageDefaults(debug), ...plugins, requireApp(root, assemblyModuleId(entry))],
    build: browserBuildOptions(debug),
    experimental: {
      renderBuiltUrl: (file, { hostType }) =>
        hostType === "html" ? ROOT_PLACEHOLDER + file : { relative: true },
    },
  });
  // Vite drops a script that came out empty, but not its map.
  for (const name of files.keys()) {
    if (name.endsWith(".js.map") && !files.has(name.slice(0, -".map".length))) files.delete(name);
  }
  const html = take(files, "index.html");
  return { files, html: (root) => html.replaceAll(ROOT_PLACEHOLDER, () => root) };
}

/** The page with the app, which adopts what the server wrote. */
export async function bundleLivePage(
  source: AppSource,
  { hydrate, analyze }: Pick<AppOptions, "hydrate" | "analyze">,
): Promise<LiveBundle> {
  const id = assemblyModuleId(source.entry);
  let app: BuiltApp | undefined;
  const compile = async (options: AppOptions): Promise<BuiltApp> =>
    assemblyModuleId(options.entry) === id
      ? (app = await source.compile({ ...options, hydrate }))
      : source.compile(options);
  const modules = assemblyModules({ debug: source.debug, analyze, compile });
  const page = await bundlePage(source, [modules]).catch((error: unknown) => {
    throw hydrate === "islands" ? explainMissingExport(error, source) : error;
  });
  return { ...page, app: app! };
}

function explainMissingExport(error: unknown, { root, entry }: AppSource): unknown {
  const { message } = unwrapBundlerError(error) as Error;
  const name = normalizePath(relative(root, entry));
  if (!message.includes(`is not exported by "${name}`)) return error;
  return new BuildError(
    `${message}\nWith islands, a browser gets none of the exports of ${name}. ` +
      "Move what the script calls to another file in assembly/, and import that.",
  );
}

/**
 * The page without the app. Vite joins a page's scripts into one, so taking the tag out of the
 * live page would take the user's own scripts with it.
 */
export function bundleStaticPage(source: AppSource): Promise<PageBundle> {
  const id = assemblyModuleId(source.entry);
  const withoutApp: Plugin = {
    name: "mote:without-app",
    enforce: "pre",
    load: (loaded) => (loaded === id ? "export {};" : null),
  };
  return bundlePage(source, [withoutApp, assemblyModules(source)]);
}
