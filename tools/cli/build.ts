import { join, relative } from "node:path";
import { build as viteBuild } from "vite";
import { AppConfig } from "../vite/app-config.js";
import { BuildError } from "../files/build-error.js";
import { isSite } from "../files/site-files.js";
import { buildSite } from "../site/build.js";
import { appPlugins } from "../vite/plugins.js";
import { sizeReport } from "../vite/size-report.js";
import { requireApp, requirePage } from "../vite/app-entry.js";
import { buildPages } from "./build-pages.js";
import type { BuildOptions } from "./command-line.js";
import { replaceDist } from "./dist-folder.js";
import { withProgress } from "./progress.js";
import { baseConfig, browserBuildOptions, unwrapBundlerError } from "../vite/vite-setup.js";

/** Builds the app in `root` into its `dist/`, which changes only once the whole build is done. */
export async function build(root: string, options: BuildOptions): Promise<void> {
  const { debug, mode, rendering } = options;
  const hasPages = isSite(root);
  if (!hasPages) requirePage(root);
  if (hasPages && rendering) {
    throw new BuildError(
      `--${rendering} is for an app with an assembly/index.ts. This folder has pages/, so it is a ` +
        `site, whose own server renders each page when it is asked for. Leave out --${rendering}.`,
    );
  }
  if (!hasPages && options.executable) {
    throw new BuildError("--executable is for a site, which is a folder with pages/.");
  }
  const config = await new AppConfig(root, mode, debug).load();
  const { values, compile } = config;
  const settings = { ...options, budget: options.budget ?? values.budget };
  try {
    await withProgress(`Building for ${mode}`, () =>
      replaceDist(root, (folder) => {
        if (hasPages) return buildSite(config, settings, folder);
        return rendering
          ? buildPages({ ...settings, root, config: values, compile }, folder)
          : buildForBrowser(config, settings, folder);
      }),
    );
  } catch (error) {
    throw unwrapBundlerError(error);
  }
  console.log(`Wrote ${relative(process.cwd(), join(root, "dist"))}/`);
}

async function buildForBrowser(
  config: AppConfig,
  { analyze, budget }: { analyze: boolean; budget?: number | string },
  outDir: string,
): Promise<void> {
  const { root, mode, debug } = config;
  await viteBuild({
    ...baseConfig(root, mode),
    base: "./",
    plugins: [
      appPlugins({ debug, analyze, config: () => config }),
      sizeReport(() => budget, debug),
      requireApp(root),
    ],
    build: { ...browserBuildOptions(debug), outDir, emptyOutDir: true },
  });
}
