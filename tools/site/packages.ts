// Lets npm packages work from a bundle, away from node_modules.
import { cpSync, existsSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import type { Plugin } from "rolldown";
import { normalizePath } from "vite";
import { BuildError } from "../files/build-error.js";

/** Addons that `ws` and `pg` use if they are there, and do well without. */
const OPTIONAL_ADDONS = /^(bufferutil|utf-8-validate|pg-native)$/;
const ADDON_LOADERS = /^(bindings|node-gyp-build(-optional-packages)?|(@mapbox\/)?node-pre-gyp)$/;

/** The folder and the name of the package that a file is in. */
export function packageOf(file: string): { folder: string; name: string } | undefined {
  const match = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(normalizePath(file));
  return match ? { folder: match[0], name: match[1] } : undefined;
}

/** A package that asks where it is gets a copy of its files in `serverFolder`, where the chunks are. */
export function bundledPackages(serverFolder: string): Plugin {
  const copies = new Map<string, string>();

  function copyOf(folder: string, name: string): string {
    if (copies.has(folder)) return copies.get(folder)!;
    const plain = `packages/${name}`;
    const place = existsSync(join(serverFolder, plain)) ? `${plain}-${copies.size}` : plain;
    const filter = (file: string): boolean =>
      file === folder || !/^node_modules$|\.(d\.[cm]?ts|map)$/.test(basename(file));
    cpSync(folder, join(serverFolder, place), { recursive: true, dereference: true, filter });
    copies.set(folder, place);
    return place;
  }

  return {
    name: "mote:packages",
    resolveId: {
      filter: { id: [OPTIONAL_ADDONS, ADDON_LOADERS, /\.node$/] },
      async handler(id, importer = "", options) {
        if (OPTIONAL_ADDONS.test(id)) return { id, external: true };
        const file = (await this.resolve(id, importer, options))?.id;
        if (ADDON_LOADERS.test(id) || file?.endsWith(".node")) refuseAddon(importer);
        return null;
      },
    },
    load: { filter: { id: /\.node$/ }, handler: refuseAddon },
    transform: {
      filter: { id: /[\\/]node_modules[\\/]/, code: /\b__(dir|file)name\b|import\.meta\.url/ },
      handler(code, id) {
        const owner = packageOf(id);
        if (!owner || owner.name === "mote-dom" || !/\.[cm]?js$/.test(id)) return null;
        const path = posix.join(
          copyOf(owner.folder, owner.name),
          normalizePath(id).slice(owner.folder.length),
        );
        return placed(code, path);
      },
    },
  };
}

function refuseAddon(file: string): never {
  throw new BuildError(
    `${packageOf(file)?.name ?? file} needs a native addon, which cannot be bundled into dist/. ` +
      "Use a package that is written in JavaScript or WebAssembly.",
  );
}

/** The variables that {@link placed} code needs at the top of its chunk. */
export function placeVariables(code: string): string {
  if (!/\b__(dirname|filename|motePlace|moteFile)\b/.test(code)) return "";
  return (
    'import { fileURLToPath as __moteFile } from "node:url";' +
    "const __motePlace = (path) => new URL(path, import.meta.url).href," +
    '__filename = __moteFile(import.meta.url), __dirname = __moteFile(__motePlace(".")).slice(0, -1);'
  );
}

/** `code` as if it ran from `path`, which is relative to its chunk. No line moves. */
function placed(code: string, path: string): { code: string; map: null } {
  const url = (to: string): string => `__motePlace(${JSON.stringify(`./${encodeURI(to)}`)})`;
  const values = { __filename: path, __dirname: dirname(path) };
  const declarations = Object.entries(values)
    .filter(
      ([name]) => code.includes(name) && !new RegExp(`(const|let|var)\\s+${name}\\b`).test(code),
    )
    .map(([name, to]) => `var ${name} = __moteFile(${url(to)});`);
  const start = /^(#!.*\n)?(\s*["']use strict["'];)?/.exec(code)![0];
  const rest = code
    .slice(start.length)
    .replace(/(?<!["'`])\bimport\.meta\.url\b/g, () => url(path));
  return { code: start + declarations.join("") + rest, map: null };
}
