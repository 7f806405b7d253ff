import { createHash } from "node:crypto";
import { basename, dirname, relative } from "node:path";
import { normalizePath, type Environment, type Plugin } from "vite";
import { isMarkupFile } from "../files/markup-name.js";
import { formatAnalysis } from "../compiler/analysis.js";
import { buildApp, withWasmUrl, type AppOptions, type BuiltApp } from "../compiler/build-app.js";
import type { Reloader } from "../reload/reloader.js";
import { WASM_PATH, WasmFiles } from "../reload/wasm-files.js";
import { BuildError } from "../files/build-error.js";
import { writeExportTypes } from "./export-types.js";
import { checkScripts } from "./script-checks.js";

/** Added to an AssemblyScript file's id, so that no other plugin takes it for TypeScript. */
const SUFFIX = ".mote.js";

/**
 * In the dev server, a script tag gets a module that only passes on the app. A browser would otherwise
 * know the app by two URLs, and start it again when a script imports it.
 */
const TAG_SUFFIX = ".mote-tag.js";

/** Whether `file` is AssemblyScript: a `.ts` file in an `assembly` folder, as seen from `root`. */
export function isAssemblyScript(file: string, root: string): boolean {
  return /(^|\/)assembly\/.*\.ts$/.test(normalizePath(relative(root, file)));
}

export type Compile = (options: AppOptions) => Promise<BuiltApp>;

export interface AssemblyOptions {
  debug?: boolean;
  analyze?: boolean;
  /** Stands in for `buildApp`. */
  compile?: Compile;
  /** In the dev server, this decides when an app is compiled. */
  reloader?: Reloader;
}

/** Turns each AssemblyScript file that JavaScript or HTML imports into wasm and its glue. */
export function assemblyModules(settings: AssemblyOptions): Plugin {
  const { analyze, reloader, compile = buildApp } = settings;
  const wasmFiles = new WasmFiles();
  const isWarm = ({ config }: Environment): boolean =>
    !!reloader?.isActive && config.command === "serve" && config.consumer === "client";
  return {
    name: "mote:assembly",
    enforce: "pre",

    async resolveId(source, importer, options) {
      if (source.startsWith("\0")) return null;
      // The dev server hands ids back as URLs, suffix and all.
      const path = isAssemblyModule(source) ? source.slice(0, -SUFFIX.length) : source;
      const isTag = path === source && isWarm(this.environment) && importer?.endsWith(".html");
      const resolved = await this.resolve(path, importer, options);
      if (!resolved || !isAssemblyScript(resolved.id, this.environment.config.root)) return null;
      // The dependency scan would read the file from disk as TypeScript.
      if ("scan" in options && options.scan) return { id: `\0${resolved.id}`, external: true };
      return resolved.id + (isTag ? TAG_SUFFIX : SUFFIX);
    },

    async load(id) {
      if (id.endsWith(TAG_SUFFIX)) {
        return `export * from ${JSON.stringify(id.slice(0, -TAG_SUFFIX.length) + SUFFIX)};`;
      }
      if (isMarkupFile(id)) {
        throw new BuildError(
          `A page or a script cannot load ${id}. Import it from a .ts file in assembly/, and render it there.`,
        );
      }
      if (!isAssemblyModule(id)) return null;
      const { root, base, command, consumer, server } = this.environment.config;
      const entry = id.slice(0, -SUFFIX.length);
      const target = consumer === "server" ? "node" : "browser";
      const name = assetName(entry);
      // The wasm has to name its map before its own hash is known, so the map goes by the entry.
      const mapName = `${name}-${hash(normalizePath(relative(root, entry)))}.wasm.map`;
      const debug = settings.debug ?? command === "serve";

      const build = async (more?: Partial<AppOptions>): Promise<BuiltApp> => {
        const options = { entry, root, debug, analyze, sourceMapUrl: mapName, ...more };
        const app = await compile({ ...options, target });
        const { analysis, warnings, scripts } = app;
        if (analysis) console.log(`${relative(root, entry)}\n\n${formatAnalysis(analysis)}`);
        for (const warning of warnings) this.environment.logger.warn(warning);
        const resolve = async (specifier: string, importer: string): Promise<string | undefined> =>
          (await this.resolve(specifier, importer))?.id;
        await checkScripts(scripts, entry, resolve, more?.onRead);
        writeExportTypes(root, entry, app.declarations);
        return app;
      };

      let app: BuiltApp;
      if (reloader && isWarm(this.environment)) {
        const constants = debug ? { MOTE_RELOADS: 1 } : undefined;
        const warm = await reloader.build(id, entry, (onRead) => build({ constants, onRead }));
        // The page shows the error in its overlay, and loads this again once it is mended.
        if (!warm.app) return `throw new Error(${JSON.stringify(warm.error!.message)});`;
        app = warm.app;
      } else {
        app = await build();
        for (const file of app.files) this.addWatchFile(file);
      }
      const map = glueSourceMap(app);
      if (target === "node") return { code: app.glue, map, moduleType: "js" };

      let url: string;
      if (command === "serve") {
        const path = wasmFiles.add(mapName.replace(/\.map$/, ""), app);
        url = JSON.stringify((server.origin ?? "") + base + path);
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
      server.middlewares.use(server.config.base + WASM_PATH, wasmFiles.serve);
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
  // A script of the app's may be called card.mote.js.
  return id.endsWith(`.ts${SUFFIX}`);
}
