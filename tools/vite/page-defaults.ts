import { existsSync, readFileSync } from "node:fs";
import type { Plugin } from "vite";
import { readTextFile } from "../compiler/text-file.js";

/** Sets what suits a small app, and reads source in whichever encoding it was saved. */
export function pageDefaults(debug?: boolean): Plugin {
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
