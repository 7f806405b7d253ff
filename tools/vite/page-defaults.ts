import { existsSync, readFileSync } from "node:fs";
import type { Plugin } from "vite";
import { readTextFile } from "../files/text-file.js";

/** A stylesheet has a query when it is linked from a page in the dev server, or imported as text. */
const SOURCE_ID = /^[^?]+\.(html|m?[jt]s|css(\?(direct|inline))?)$/;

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
      filter: { id: { include: SOURCE_ID, exclude: /\/node_modules\// } },
      handler(id) {
        const [file] = id.split("?");
        if (!existsSync(file)) return null;
        const text = readTextFile(file);
        return text === readFileSync(file, "utf8") ? null : text;
      },
    },
    transformIndexHtml: {
      // The dev server reads a page by itself, without asking `load`.
      order: "pre",
      handler(html, { server, filename }) {
        const isAsRead = server && existsSync(filename) && html === readFileSync(filename, "utf8");
        return isAsRead ? readTextFile(filename) : html;
      },
    },
  };
}
