// Gives the `<script server>` blocks of a `.mote` file to a server's bundle as a module.
import { existsSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { normalizePath, transformWithOxc, type Plugin, type Rolldown } from "vite";
import { isMarkupFile } from "../files/markup-name.js";
import type { AppConfig } from "../vite/app-config.js";
import { readTextFile } from "../files/text-file.js";
import { skimMarkup } from "../markup/outline.js";
import type { ParsedMarkup } from "../markup/parse.js";
import { parseServerBlocks, serverText } from "../markup/server-script.js";
import { MarkupSource } from "../markup/source.js";
import { CONSTANTS_FILE } from "../transform/library/constant-conditions.js";
import { constantsFolders } from "../vite/constants-module.js";

const QUERY = "?server";
const CONSTANTS_ID = "\0mote-constants";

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
    load(id) {
      return loadServerCode(this.environment.config.root, id);
    },
  };
}

/** Bundlers take only an ending in small letters for a script, so this gives those files too. */
export async function loadServerCode(root: string, id: string): Promise<Rolldown.LoadResult> {
  if (!/\.mote\?server$/i.test(id) && !/\.(?!m?[jt]s$)[mM]?[jtJT][sS]$/.test(id)) return null;
  const file = id.endsWith(QUERY) ? id.slice(0, -QUERY.length) : id;
  const text = file === id ? readTextFile(file) : blocksOf(root, file);
  const { code, map } = await transformWithOxc(text, file, { lang: "ts", tsconfig: false });
  return { code: `${code}\nexport {};`, map, moduleType: "js" };
}

/** Gives server code the module of build-time constants, where AssemblyScript finds it too. */
export function serverConstants(config: () => AppConfig): Plugin {
  return {
    name: "mote:server-constants",
    enforce: "pre",
    applyToEnvironment: (environment) => environment.config.consumer === "server",
    resolveId: {
      filter: { id: /^\..*\/build-constants(\.[jt]s)?$/ },
      handler(id, importer = "") {
        const file = resolve(dirname(importer), dirname(id), CONSTANTS_FILE);
        const isProvided = constantsFolders(config().root).includes(dirname(file));
        return isProvided && !existsSync(file) ? CONSTANTS_ID : null;
      },
    },
    load(id) {
      if (id !== CONSTANTS_ID) return null;
      return config()
        .constants.map(({ name, value }) => `export const ${name} = ${JSON.stringify(value)};`)
        .join("\n");
    },
  };
}

function blocksOf(root: string, file: string): string {
  const { source, serverScripts } = skimFile(root, file);
  parseServerBlocks(source, serverScripts);
  return serverText(source, serverScripts);
}
