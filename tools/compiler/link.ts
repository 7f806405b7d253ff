import { rolldown } from "rolldown";
import { Visitor, parseSync } from "rolldown/utils";
import { minify, type MinifyOptions } from "terser";
import { packageRoot } from "../package-root.js";
import { glueShares, type Shares } from "./analysis.js";
import { GlueEntry, type GlueEntryOptions } from "./glue-entry.js";
import { GlueIndex } from "./base/glue-index.js";
import { makeRestartable } from "./restartable.js";
import { sourceLines } from "./source-lines.js";

interface LinkOptions extends GlueEntryOptions {
  staticDataEnd: number;
  analyze?: boolean;
  /** The wasm's source map, in a debug build. */
  sourceMap?: string;
}

export interface Glue {
  /** An ES module that imports only the app's own JavaScript, so that no two apps share state. */
  code: string;
  /** Debug only. Its sources are relative to the package's folder. */
  sourceMap?: string;
  /** Release only: the short form of each `_name` that the code still uses. */
  shortNames: ReadonlyMap<string, string>;
  /** Only with `analyze`. */
  shares?: Shares;
}

const ENTRY_ID = "mote-app.js";

/** Bundles the glue that one module imports, and minifies it for a release. */
export async function link(options: LinkOptions): Promise<Glue> {
  const index = new GlueIndex();
  const entry = new GlueEntry(index, options).toString();
  const scripts = [...options.convertedImports.values()].map(({ script }) => script?.specifier);
  const bundle = await rolldown({
    input: ENTRY_ID,
    cwd: packageRoot,
    platform: "neutral",
    tsconfig: false,
    makeAbsoluteExternalsRelative: false,
    logLevel: "silent",
    resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
    transform: { define: buildConstants(index, options) },
    treeshake: { moduleSideEffects: false },
    plugins: [
      {
        name: "mote-glue-entry",
        resolveId(id, importer) {
          if (importer === ENTRY_ID && scripts.includes(id)) return { id, external: true };
          return id === ENTRY_ID ? id : null;
        },
        load: (id) => (id === ENTRY_ID ? entry : null),
      },
    ],
  });
  const { output } = await bundle
    .generate({ format: "es", dir: packageRoot, sourcemap: options.debug && "hidden" })
    .finally(() => bundle.close());
  const [{ code, map }] = output;

  const unknown = /\bLINKED\.\w+(?!.*\*\/)/.exec(code.replace(/^\s*(\/\/|\*).*/gm, ""));
  if (unknown) throw new Error(`The glue reads ${unknown[0]}, which names no host import.`);
  if (options.target === "server") return { code: makeRestartable(code), shortNames: new Map() };
  return options.debug
    ? { code, sourceMap: map?.toString(), shortNames: new Map() }
    : minifyGlue(code, options.analyze);
}

function buildConstants(index: GlueIndex, options: LinkOptions): Record<string, string> {
  const linked = new Set(options.imports.map(({ name }) => name));
  const names = [...index.hostImports.keys(), "abort", "trace", "seed"];
  return {
    DEBUG: String(options.debug),
    SOURCE_LINES: JSON.stringify(options.sourceMap ? sourceLines(options.sourceMap) : []),
    STATIC_DATA_END: String(options.staticDataEnd),
    ...Object.fromEntries(names.map((name) => [`LINKED.${name}`, String(linked.has(name))])),
  };
}

async function minifyGlue(source: string, analyze?: boolean): Promise<Glue> {
  const nameCache: { props?: { props: Record<string, string> } } = {};
  const options: MinifyOptions = {
    module: true,
    toplevel: true,
    ecma: 2020,
    compress: { passes: 4, unsafe_arrows: true, keep_fargs: false, pure_getters: true },
    mangle: { properties: { regex: /^_/ } },
    format: { comments: false, preserve_annotations: true },
    nameCache,
    sourceMap: analyze && { asObject: true },
  };
  const { code = "", map } = await minify(constToLet(source), options);
  // terser puts a "$" before each key of its cache.
  const names = Object.entries(nameCache.props?.props ?? {});
  return {
    code,
    shortNames: new Map(names.map(([key, short]) => [key.slice(1), short])),
    shares: typeof map === "object" ? glueShares(source, code, map.mappings) : undefined,
  };
}

/** With one keyword for both kinds of variable, terser joins more declarations. */
function constToLet(source: string): string {
  let result = source;
  new Visitor({
    VariableDeclaration({ kind, start }) {
      // The padding keeps the positions of later declarations right.
      if (kind === "const")
        result = `${result.slice(0, start)}let  ${result.slice(start + kind.length)}`;
    },
  }).visit(parseSync(ENTRY_ID, source).program);
  return result;
}
