import { join, relative } from "node:path";
import { build as viteBuild } from "vite";
import { loadConfig } from "../config/load.js";
import { mote, type MoteOptions } from "../vite/index.js";
import { requireApp, requirePage } from "./app-entry.js";
import { buildPages } from "./build-pages.js";
import type { BuildOptions } from "./command-line.js";
import { replaceDist } from "./dist-folder.js";
import { baseConfig, browserBuildOptions, unwrapBundlerError } from "./vite-setup.js";

/** Builds the app in `root` into its `dist/`, which changes only once the whole build is done. */
export async function build(root: string, options: BuildOptions): Promise<void> {
  const { debug, analyze, rendering } = options;
  requirePage(root);
  const config = await loadConfig(root, debug);
  const settings = { debug, analyze, budget: options.budget ?? config.budget };
  try {
    await replaceDist(root, (folder) =>
      rendering
        ? buildPages({ ...settings, root, config, rendering }, folder)
        : buildForBrowser(root, settings, folder),
    );
  } catch (error) {
    throw unwrapBundlerError(error);
  }
  console.log(`Wrote ${relative(process.cwd(), join(root, "dist"))}/`);
}

async function buildForBrowser(root: string, options: MoteOptions, outDir: string): Promise<void> {
  await viteBuild({
    ...baseConfig(root),
    base: "./",
    plugins: [mote(options), requireApp(root)],
    build: { ...browserBuildOptions(!!options.debug), outDir, emptyOutDir: true },
  });
}
