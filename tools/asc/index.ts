// This is `mote-dom/asc`: all of a Mote build, as a transform for those who run asc themselves.
import { join, resolve } from "node:path";
import type { Program } from "assemblyscript";
import type binaryen from "assemblyscript/binaryen";
import { linkApp } from "../compiler/build-app.js";
import { BuildError } from "../files/build-error.js";
import { Boundary } from "../compiler/interop/boundary.js";
import { START_EXPORT, exportForGlue, staticDataEnd } from "../compiler/interop/module-exports.js";
import { GLUE_ENTRY, RUNTIME_ENTRY, SourceReader } from "../compiler/base/sources.js";
import { removeStartGuard } from "../compiler/start-guard.js";
import { onCompile, override } from "../transform/base/hooks.js";
import MoteTransform from "../transform/index.js";
import { replaceBindings } from "./bindings.js";
import { readMarkupFiles } from "./markup.js";

const DEFAULT_RUNTIME = "~lib/rt/index-incremental.ts";

/** The asc transform that turns an app into wasm and the script that runs it in a page. */
export default class AscTransform extends MoteTransform {
  /** asc puts these on the prototype before it calls the constructor. */
  declare readonly baseDir: string;
  declare readonly stderr: { write(text: string): void };
  readonly #program: Program;
  readonly #root: string;
  #boundary?: Boundary;

  constructor() {
    super();
    const program = (this.#program = (this as AscTransform).program);
    const root = (this.#root = resolve((this as AscTransform).baseDir));
    setOptions(program);
    readMarkupFiles(program, root);
    addEntries(program);
    onCompile(program, (compiler) => {
      this.#boundary = new Boundary(compiler, {
        root,
        // The glue imports the app's JavaScript as seen from a folder such as build/.
        entry: join(root, "~output/glue.js"),
        fileOf: ({ normalizedPath }) =>
          resolve(root, normalizedPath.replace(/^~lib\//, "node_modules/")),
        warn: (text) => this.stderr.write(`${text}\n`),
      });
      this.#boundary.watch();
    });
  }

  /** The glue depends on what optimising leaves, and this is asc's last hook, so it is done here. */
  async afterCompile(module: binaryen.Module): Promise<void> {
    const program = this.#program;
    const { debugInfo: debug, optimizeLevelHint, shrinkLevelHint, sourceMap } = program.options;
    const { exports: appExports, imports: convertedImports } = this.#boundary!;
    const dataEnd = staticDataEnd(module);
    exportForGlue(module, appExports);
    removeStartGuard(module);
    if (debug) module.runPasses(["propagate-debug-locs"]);
    program.module.optimize(optimizeLevelHint, shrinkLevelHint, debug);
    override(program.module, "optimize", () => undefined);

    const emitted = module.emitBinary("app.wasm.map");
    const app = await linkApp(
      { entry: "", root: this.#root, debug, target: "browser" },
      {
        wasm: emitted.binary,
        sourceMap: debug && sourceMap ? emitted.sourceMap! : undefined,
        features: module.getFeatures(),
        appExports,
        convertedImports,
        staticDataEnd: dataEnd,
        warnings: [],
        files: [],
        dataShapes: [],
        ownCode: { knowsItsSide: false, onlyDraws: false },
      },
    );
    replaceBindings(program, app);
    if (debug) return;
    // Linking has shrunk and renamed a release, which no source map describes.
    const emitBinary = (url?: string | null): unknown =>
      url === undefined ? app.wasm : { binary: app.wasm, sourceMap: "" };
    Object.assign(module, { emitBinary });
  }
}

function setOptions({ options }: Program): void {
  if (!options.bindingsHint) {
    throw new BuildError('Mote writes its script as asc\'s bindings. Add "--bindings esm".');
  }
  for (const name of ["importMemory", "importTable", "sharedMemory", "exportRuntime"] as const) {
    if (options[name]) throw new BuildError(`Mote's script cannot work with --${name}.`);
  }
  // With this on, asc would export what its own bindings need.
  options.bindingsHint = false;
  options.exportStart = START_EXPORT;
  options.exportMemory = false;
}

/** Puts Mote's runtime in the place of asc's, and the glue's entry file after the app's. */
function addEntries({ parser }: Program): void {
  const madeUp = (name: string): string => new SourceReader().read(name, "")!;
  let entries = 0;
  override(parser, "parseFile", (original, text, path, isEntry) => {
    // asc parses the runtime as its first entry.
    const position = isEntry ? entries++ : -1;
    if (position === 0) {
      if (path !== DEFAULT_RUNTIME)
        throw new BuildError("Mote has its own runtime. Remove --runtime.");
      return original(madeUp(`${RUNTIME_ENTRY}.ts`), `${RUNTIME_ENTRY}.ts`, true);
    }
    original(text?.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n") ?? null, path, isEntry);
    if (position === 1) original(madeUp(GLUE_ENTRY), GLUE_ENTRY, true);
  });
}
