// Lets npm packages work from a bundle, away from node_modules.
import { cpSync, existsSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import type { Plugin, TransformResult } from "rolldown";
import { transformSync } from "rolldown/utils";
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
        return placed(id, code, path);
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

/** What `__dirname` and `__filename` become in the site's own code, unless it declares them. */
export const OWN_PLACE = {
  __dirname: '__moteFile(__motePlace(".")).slice(0, -1)',
  __filename: "__moteFile(import.meta.url)",
};

/** What a chunk with this code needs at its top. */
export function placeVariables(code: string): string {
  if (!code.includes("__motePlace") && !code.includes("__moteFile")) return "";
  return (
    'import { fileURLToPath as __moteFile } from "node:url";' +
    "const __motePlace = (path) => new URL(path, import.meta.url).href;"
  );
}

/** The code of the module `id` as if it ran from `path`, which is relative to its chunk. */
function placed(id: string, source: string, path: string): TransformResult {
  const url = (to: string): string => `__motePlace(${JSON.stringify(`./${encodeURI(to)}`)})`;
  const define = {
    __dirname: `__moteFile(${url(dirname(path))})`,
    __filename: `__moteFile(${url(path)})`,
    "import.meta.url": url(path),
  };
  const options = { define, sourceType: "unambiguous", sourcemap: true, tsconfig: false } as const;
  const { code, map, errors } = transformSync(id, source, options);
  return errors.length ? null : { code, map };
}
