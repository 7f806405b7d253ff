import { createHash } from "node:crypto";
import { basename, dirname, relative } from "node:path";
import { normalizePath, type Plugin } from "vite";
import { formatAnalysis } from "../compiler/analysis.js";
import { buildApp, withWasmUrl, type AppOptions, type BuiltApp } from "../compiler/build-app.js";
import { writeExportTypes } from "./export-types.js";
import { checkScripts } from "./script-checks.js";

/** Added to an AssemblyScript file's id, so that no other plugin takes it for TypeScript. */
const SUFFIX = ".mote.js";

/** Where the dev server offers compiled modules. */
const DEV_PATH = "@mote/";

/** Whether `file` is AssemblyScript: a `.ts` file in an `assembly` folder, as seen from `root`. */
export function isAssemblyScript(file: string, root: string): boolean {
  return /(^|\/)assembly\/.*\.ts$/.test(normalizePath(relative(root, file)));
}

export interface AssemblyOptions {
  debug?: boolean;
  analyze?: boolean;
  /** Stands in for `buildApp`. */
  compile?: (options: AppOptions) => Promise<BuiltApp>;
}

/** Turns each AssemblyScript file that JavaScript or HTML imports into wasm and its glue. */
export function assemblyModules(settings: AssemblyOptions): Plugin {
  const { analyze, compile = buildApp } = settings;
  const devFiles = new Map<string, string | Uint8Array>();
  return {
    name: "mote:assembly",
    enforce: "pre",

    async resolveId(source, importer, options) {
      if (source.startsWith("\0")) return null;
      // The dev server hands ids back as URLs, suffix and all.
      const path = source.endsWith(SUFFIX) ? source.slice(0, -SUFFIX.length) : source;
      const resolved = await this.resolve(path, importer, options);
      if (!resolved || !isAssemblyScript(resolved.id, this.environment.config.root)) return null;
      // The dependency scan would read the file from disk as TypeScript.
      if ("scan" in options && options.scan) return { id: `\0${resolved.id}`, external: true };
      return resolved.id + SUFFIX;
    },

    async load(id) {
      if (!id.endsWith(SUFFIX)) return null;
      const { root, base, command, consumer } = this.environment.config;
      const entry = id.slice(0, -SUFFIX.length);
      const target = consumer === "server" ? "node" : "browser";
      const name = assetName(entry);
      // The wasm has to name its map before its own hash is known, so the map goes by the entry.
      const mapName = `${name}-${hash(normalizePath(relative(root, entry)))}.wasm.map`;
      const debug = settings.debug ?? command === "serve";

      const app = await compile({ entry, root, debug, target, analyze, sourceMapUrl: mapName });
      if (app.analysis) console.log(`${relative(root, entry)}\n\n${formatAnalysis(app.analysis)}`);
      for (const file of app.files) this.addWatchFile(file);
      for (const warning of app.warnings) this.environment.logger.warn(warning);
      await checkScripts(app.scripts, entry, async (...args) => (await this.resolve(...args))?.id);
      writeExportTypes(root, entry, app.declarations);
      const map = glueSourceMap(app);
      if (target === "node") return { code: app.glue, map, moduleType: "js" };

      let url: string;
      if (command === "serve") {
        const file = mapName.replace(/\.map$/, "");
        devFiles.set(file, app.wasm).set(mapName, app.wasmSourceMap ?? "");
        url = JSON.stringify(base + DEV_PATH + file);
      } else {
        const wasm = this.emitFile({ type: "asset", name: `${name}.wasm`, source: app.wasm });
        if (app.wasmSourceMap) {
          const fileName = `${dirname(this.getFileName(wasm))}/${mapName}`.replace(/^\.\//, "");
          this.emitFile({ type: "asset", fileName, source: app.wasmSourceMap });
        }
        url = `import.meta.ROLLUP_FILE_URL_${wasm}`;
      }
      return { code: withWasmUrl(app.glue, url), map, moduleType: "js" };
    },

    configureServer(server) {
      server.middlewares.use(server.config.base + DEV_PATH, (request, response, next) => {
        const content = devFiles.get(basename(request.url ?? ""));
        if (content) response.setHeader("cache-control", "no-store").end(content);
        else next();
      });
    },
  };
}

function assetName(entry: string): string {
  return basename(entry, ".ts").replace(/[^\w-]/g, "_");
}

function hash(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 8);
}

/** Files the glue's sources under `mote-dom/`, wherever the package is installed. */
function glueSourceMap({ glueSourceMap }: BuiltApp): string | null {
  if (!glueSourceMap) return null;
  const map = JSON.parse(glueSourceMap) as { sources: string[] };
  return JSON.stringify({ ...map, sources: map.sources.map((source) => `mote-dom/${source}`) });
}

/** The module id of an AssemblyScript file. */
export function assemblyModuleId(file: string): string {
  return normalizePath(file) + SUFFIX;
}

/** Whether a module id is that of a compiled AssemblyScript file. */
export function isAssemblyModule(id: string): boolean {
  return id.endsWith(SUFFIX);
}
