import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";
import { BuildError } from "../files/build-error.js";
import { readTextFile } from "../files/text-file.js";
import { findModuleScripts } from "../files/html.js";
import { isAssemblyModule, isAssemblyScript } from "./assembly-modules.js";

const ENTRY = "assembly/index.ts";
const SCRIPT_TAG = `<script type="module" src="/${ENTRY}"></script>`;

/** Throws unless `root` has an index.html. */
export function requirePage(root: string): void {
  if (existsSync(join(root, "index.html"))) return;
  throw new BuildError(
    `There is no index.html in ${root}.\n` +
      `An app is a folder with ${ENTRY} and an index.html that holds ${SCRIPT_TAG}.`,
  );
}

function requireEntry(root: string, entry = ENTRY): void {
  if (existsSync(join(root, entry))) return;
  throw new BuildError(`There is no ${entry} in ${root}. It holds the app's AssemblyScript.`);
}

/** The file that a script of index.html names by `src`, by its real path if it is there. */
export function entryAt(root: string, src: string): string {
  const file = join(root, src);
  return existsSync(file) ? realpathSync(file) : file;
}

/** The AssemblyScript file that a server runs: the first that index.html loads, or the usual one. */
export function findEntry(root: string): string {
  const entry = findModuleScripts(readTextFile(join(root, "index.html")))
    .map((src) => src.replace(/^\.?\//, ""))
    .find((src) => isAssemblyScript(join(root, src), root));
  requireEntry(root, entry);
  // Vite knows a module by its real path.
  return entryAt(root, entry ?? ENTRY);
}

/** Vite would build a page that loads no app without a word. `id` is the module that it must load. */
export function requireApp(root: string, id?: string): Plugin {
  const isApp = (loaded: string): boolean => (id ? loaded === id : isAssemblyModule(loaded));
  return {
    name: "mote:require-app",
    transformIndexHtml: {
      order: "pre",
      handler(html) {
        if (/\bsrc=["']?(\.?\/)?assembly\/index\.ts/.test(html)) requireEntry(root);
      },
    },
    buildEnd(error) {
      if (error || [...this.getModuleIds()].some(isApp)) return;
      requireEntry(root);
      throw new BuildError(`index.html does not load the app. Add ${SCRIPT_TAG} to it.`);
    },
  };
}
