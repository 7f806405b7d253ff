// Bundles the page that a test opens, as `mote-dom build --debug` would, but into memory.
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { build, normalizePath, type Plugin, type Rolldown } from "vite";
import { isMarkupFile } from "../files/markup-name.js";
import { baseConfig, unwrapBundlerError } from "../vite/vite-setup.js";
import { BuildError } from "../files/build-error.js";
import { findBase } from "../prerender/base.js";
import { AppConfig } from "../vite/app-config.js";
import { parseMode } from "../config/modes.js";
import { assemblyModuleId, assemblyModules } from "../vite/assembly-modules.js";
import { isAssemblyModule, isAssemblyScript } from "../vite/assembly-modules.js";
import { pageDefaults } from "../vite/page-defaults.js";
import { buildCached } from "./compile-cache.js";
import { markupEntry } from "./markup-entry.js";
import type { MountOptions } from "./types.js";

const ABOUT_AN_EXPORT = /warning AS235:|JavaScript cannot use the export/;

export interface TestBundle {
  /** The app's folder. */
  root: string;
  /** The path that it is served under. It ends with a slash. */
  base: string;
  page: string;
  /** By path from the base. */
  assets: Map<string, string | Uint8Array>;
}

const TEST_PAGE = "mote-test.html";
const DEFAULT_BODY = '<div id="app"></div>';

export async function bundleForTest(path: string, options: MountOptions): Promise<TestBundle> {
  const { html } = options;
  const mode = parseMode(options.mode ?? "development");
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new BuildError(`There is no file ${path}. A path to mount starts from the test file.`);
  }
  // Vite knows a module by its real path.
  const file = realpathSync(path);
  const root = rootOf(file);
  const isPage = file.endsWith(".html");
  const madeUp = isMarkupFile(file) ? markupEntry(file, options.args) : undefined;
  if (!isPage && !madeUp && !isAssemblyScript(file, root)) {
    throw new BuildError(
      `${path} is neither an HTML page nor a .ts file in an assembly/ folder, nor a .mote file.`,
    );
  }
  if (isPage && html !== undefined) {
    throw new BuildError(`The option "html" cannot be used with ${path}, which is a page itself.`);
  }

  const { values, constants } = await new AppConfig(root, mode, true).load();
  const base = isPage ? findBase(values, file) : "/";
  const input = normalizePath(isPage ? file : join(root, TEST_PAGE));
  const built = await build({
    ...baseConfig(root, mode),
    base,
    plugins: [
      !isPage && testPage(input, madeUp?.[0] ?? file, html ?? DEFAULT_BODY),
      pageDefaults(true),
      assemblyModules({
        debug: true,
        async compile(options) {
          const forTests = {
            ...options,
            sources: madeUp && Object.fromEntries([madeUp]),
            constants: { ...options.constants, MOTE_TESTS: 1 },
          };
          const app = await buildCached(forTests, constants);
          // The exports of a file that is no entry are for other files, and not for JavaScript.
          const warnings = app.warnings.filter((text) => isPage || !ABOUT_AN_EXPORT.test(text));
          return { ...app, warnings };
        },
      }),
      requireApp(path),
    ],
    build: {
      write: false,
      sourcemap: false,
      rolldownOptions: { input, checks: { pluginTimings: false } },
    },
  }).catch((error: unknown) => {
    throw unwrapBundlerError(error);
  });

  const assets = new Map(
    (built as Rolldown.RolldownOutput).output.map((item) => [
      item.fileName,
      item.type === "chunk" ? item.code : item.source,
    ]),
  );
  return { root, base, assets, page: assets.get(normalizePath(relative(root, input))) as string };
}

/** The nearest folder around `file` that holds an app or a package. */
function rootOf(file: string): string {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    const marks = ["index.html", "package.json"].some((name) => existsSync(join(folder, name)));
    if (marks && (file.endsWith(".html") || isMarkupFile(file) || isAssemblyScript(file, folder)))
      return folder;
  }
  return process.cwd();
}

/** Makes up a page that loads `entry`. The script names it by an alias, so no path needs escaping. */
function testPage(id: string, entry: string, html: string): Plugin {
  const alias = "/mote-test-entry";
  const start = /^\s*<!doctype/i.test(html) ? "" : "<!doctype html><html><head></head><body>";
  return {
    name: "mote:test-page",
    enforce: "pre",
    resolveId(source) {
      if (source === alias) return assemblyModuleId(entry);
      return source === id ? id : null;
    },
    load: (loaded) =>
      loaded === id ? `${start}${html}<script type="module" src="${alias}"></script>` : null,
  };
}

/** A mount would wait for ever on a page that starts no app. */
function requireApp(path: string): Plugin {
  return {
    name: "mote:test-app",
    buildEnd(error) {
      if (error || [...this.getModuleIds()].some(isAssemblyModule)) return;
      throw new BuildError(`${path} loads no AssemblyScript, so there is no app to mount.`);
    },
  };
}
