import { existsSync, readFileSync } from "node:fs";
import type { Plugin } from "vite";
import { readTextFile } from "../compiler/text-file.js";
import { assemblyModules } from "./assembly-modules.js";
import { sizeReport } from "./size-report.js";

export interface MoteOptions {
  /** Keep names, messages and source maps. By default the dev server does and a build does not. */
  debug?: boolean;
  /**
   * The most that wasm and script may weigh together, uncompressed: bytes, or text such as "40 KB".
   * The default is `mote.budget` in the app's package.json, or else 500 KB.
   */
  budget?: number | string;
  /** Print where the bytes of a release go, by source file and by glue function. */
  analyze?: boolean;
}

/** The Vite plugin that compiles the `.ts` files of `assembly/` folders as AssemblyScript. */
export function mote(options: MoteOptions = {}): Plugin[] {
  return [
    pageDefaults(options),
    assemblyModules(options.debug, options.analyze),
    sizeReport(options.budget),
  ];
}

export default mote;

function pageDefaults({ debug }: MoteOptions): Plugin {
  return {
    name: "mote:page",
    enforce: "pre",
    config: ({ build }) => ({
      build: {
        // The polyfill alone would be a tenth of a small app.
        modulePreload: build?.modulePreload ?? { polyfill: false },
        ...(debug && { minify: build?.minify ?? false, sourcemap: build?.sourcemap ?? true }),
      },
    }),
    load: {
      // Vite reads every file as UTF-8, and keeps a BOM and carriage returns.
      filter: { id: { include: /^[^?]+\.(html|css|m?[jt]s)$/, exclude: /\/node_modules\// } },
      handler(id) {
        if (!existsSync(id)) return null;
        const text = readTextFile(id);
        return text === readFileSync(id, "utf8") ? null : text;
      },
    },
  };
}
