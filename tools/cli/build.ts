import { existsSync, renameSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { build as viteBuild, type Plugin } from "vite";
import { BuildError } from "../compiler/build-error.js";
import { isAssemblyModule } from "../vite/assembly-modules.js";
import { mote, type MoteOptions } from "../vite/index.js";
import { baseConfig, unwrapBundlerError } from "./vite-setup.js";

const ENTRY = "assembly/index.ts";
const SCRIPT_TAG = `<script type="module" src="/${ENTRY}"></script>`;

/** Builds the app in `root` into its `dist/`, which changes only once the whole build is done. */
export async function build(root: string, { debug, budget, analyze }: MoteOptions): Promise<void> {
  if (!existsSync(join(root, "index.html"))) {
    throw new BuildError(
      `There is no index.html in ${root}.\n` +
        `An app is a folder with ${ENTRY} and an index.html that holds ${SCRIPT_TAG}.`,
    );
  }
  const dist = join(root, "dist");
  // Beside dist/, because a rename cannot cross file systems.
  const staging = join(root, `.dist-${process.pid}`);
  try {
    await viteBuild({
      ...baseConfig(root),
      base: "./",
      plugins: [mote({ debug, budget, analyze }), requireApp(root)],
      build: {
        outDir: staging,
        emptyOutDir: true,
        reportCompressedSize: false,
        minify: !debug && "terser",
        cssMinify: !debug,
        terserOptions: { ecma: 2020, compress: { passes: 2 } },
        rolldownOptions: { checks: { pluginTimings: false } },
      },
    });
    replaceFolder(dist, staging);
  } catch (error) {
    throw unwrapBundlerError(error);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  console.log(`Wrote ${relative(process.cwd(), dist)}/`);
}

/** Vite would build a page that loads no app without a word. */
function requireApp(root: string): Plugin {
  const requireEntry = (): void => {
    if (existsSync(join(root, ENTRY))) return;
    throw new BuildError(`There is no ${ENTRY} in ${root}. It holds the app's AssemblyScript.`);
  };
  return {
    name: "mote:require-app",
    transformIndexHtml: {
      order: "pre",
      handler(html) {
        if (/\bsrc=["']?(\.?\/)?assembly\/index\.ts/.test(html)) requireEntry();
      },
    },
    buildEnd(error) {
      if (error || [...this.getModuleIds()].some(isAssemblyModule)) return;
      requireEntry();
      throw new BuildError(`index.html does not load the app. Add ${SCRIPT_TAG} to it.`);
    },
  };
}

function replaceFolder(folder: string, replacement: string): void {
  const previous = `${replacement}-previous`;
  const existed = existsSync(folder);
  if (existed) renameSync(folder, previous);
  try {
    renameSync(replacement, folder);
  } catch (error) {
    if (existed) renameSync(previous, folder);
    throw error;
  }
  rmSync(previous, { recursive: true, force: true });
}
