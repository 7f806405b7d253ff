// Gives the `<script server>` blocks of a `.mote` file to a server's bundle as a module.
import { relative } from "node:path";
import { normalizePath, transformWithOxc, type Plugin } from "vite";
import { readTextFile } from "../files/text-file.js";
import { isMarkupFile, skimMarkup } from "../markup/outline.js";
import type { ParsedMarkup } from "../markup/parse.js";
import { parseServerBlocks, serverText } from "../markup/server-script.js";
import { MarkupSource } from "../markup/source.js";

const QUERY = "?server";

export interface SkimmedFile extends ParsedMarkup {
  source: MarkupSource;
}

/** `file` is an absolute path. */
export function skimFile(root: string, file: string): SkimmedFile {
  const source = new MarkupSource(file, normalizePath(relative(root, file)), readTextFile(file));
  return { source, ...skimMarkup(source) };
}

/** The id of the module with the server code of a file, which may be a `.mote` file or a script. */
export function serverCodeId(file: string): string {
  return normalizePath(file) + (isMarkupFile(file) ? QUERY : "");
}

/** Loads each {@link serverCodeId}. A browser is never given one. */
export function serverBlocks(): Plugin {
  return {
    name: "mote:server-blocks",
    enforce: "pre",
    applyToEnvironment: ({ config }) => config.consumer === "server",
    load: {
      // Vite itself takes only an ending in small letters for TypeScript.
      filter: { id: [/\.mote\?server$/i, /\.(M?T[sS]|m?tS)$/] },
      async handler(id) {
        const file = id.endsWith(QUERY) ? id.slice(0, -QUERY.length) : id;
        const text =
          file === id ? readTextFile(file) : blocksOf(this.environment.config.root, file);
        const { code, map } = await transformWithOxc(text, file, { lang: "ts", tsconfig: false });
        return { code: `${code}\nexport {};`, map, moduleType: "js" };
      },
    },
  };
}

function blocksOf(root: string, file: string): string {
  const { source, serverScripts } = skimFile(root, file);
  parseServerBlocks(source, serverScripts);
  return serverText(source, serverScripts);
}
