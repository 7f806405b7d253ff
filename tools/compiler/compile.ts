import { join, relative, resolve } from "node:path";
import type { Program } from "assemblyscript";
import asc from "assemblyscript/asc";
import type binaryen from "assemblyscript/binaryen";
import type { DataShapes } from "../../glue/server/site/manifest.js";
import { packageRoot } from "../package-root.js";
import { onCompile } from "../transform/base/hooks.js";
import MoteTransform from "../transform/index.js";
import * as islands from "../transform/islands/index.js";
import { calledFunctions } from "../transform/library/build-facts.js";
import type { AppExport } from "./interop/app-exports.js";
import { BuildError } from "../files/build-error.js";
import { pageDataShapes } from "./data-shapes.js";
import { Diagnostics, formatAt } from "./base/diagnostics.js";
import { Boundary } from "./interop/boundary.js";
import type { ConvertedImport } from "./interop/script-imports.js";
import { mapMarkupPlaces } from "./base/markup-places.js";
import {
  START_EXPORT,
  exportForGlue,
  listExports,
  staticDataEnd,
} from "./interop/module-exports.js";
import { watchOwnCode, type OwnCode } from "./own-code.js";
import { GLUE_ENTRY, RUNTIME_ENTRY, SourceReader, TEST_ENTRIES } from "./base/sources.js";
import { removeStartGuard } from "./start-guard.js";

export interface CompileOptions {
  /** The absolute path of the app's AssemblyScript entry file. */
  entry: string;
  /** The app's folder: messages name files from here, and npm packages are looked up from here. */
  root: string;
  debug: boolean;
  /** Compile-time constants, as for asc's `--use`. */
  constants?: Readonly<Record<string, number>>;
  /** Text that stands in for files, by absolute path. */
  sources?: Readonly<Record<string, string>>;
  /** Hears of each file before it is read or looked for, even if the compile then fails. */
  onRead?: (file: string) => void;
  /** Hears of each `.mote` file that compiles, even if the app then does not. */
  onMarkup?: SourceReader["onMarkup"];
  /** Where a debug module says that its source map is, relative to itself. */
  sourceMapUrl?: string;
  /** Makes a release with a source map, and with only the exports that this lets through. */
  mapOnly?: (exportName: string) => boolean;
}

export interface CompiledModule {
  wasm: Uint8Array;
  sourceMap?: string;
  features: binaryen.Features;
  appExports: AppExport[];
  convertedImports: ReadonlyMap<string, ConvertedImport>;
  staticDataEnd: number;
  dataShapes: DataShapes[];
  ownCode: OwnCode;
  warnings: string[];
  /** Every file that was read from disk. */
  files: string[];
}

const OUTPUT = "app.wasm";

/** Runs asc with Mote's transform. Not reentrant: asc and Binaryen keep global state. */
export async function compile(options: CompileOptions): Promise<CompiledModule> {
  const { role, warnings } = await findIslands(options);
  const called = options.debug ? undefined : (await survey(options, { role }, "features")).called;
  const compiled = await compileOnce(options, { role, called });
  return { ...compiled, warnings: [...new Set([...compiled.warnings, ...warnings])] };
}

/** What earlier compiles have found out. */
interface Findings {
  /** Which features a release needs. */
  called?: ReadonlySet<string>;
  role?: islands.IslandRole;
}

/** What a compile that stops short of optimising is for. */
type Subject = "features" | "islands";

/** Throwing is the only way for a transform to end a compile. */
class Survey extends Error {
  constructor(
    readonly called?: ReadonlySet<string>,
    readonly plan?: islands.IslandPlan,
    readonly warnings: string[] = [],
  ) {
    super();
  }
}

function survey(options: CompileOptions, findings: Findings, subject: Subject): Promise<Survey> {
  return compileOnce(options, findings, subject).catch((error: unknown) => {
    if (error instanceof Survey) return error;
    throw error;
  }) as Promise<Survey>;
}

async function findIslands(
  options: CompileOptions,
): Promise<{ role?: islands.IslandRole; warnings: string[] }> {
  const constants = { ...options.constants };
  const inBrowser = !!constants.MOTE_ISLANDS;
  if (!inBrowser && !constants.MOTE_WRITES_PAGES) return { warnings: [] };
  // Both sides survey one program, so that they make the same plan. It is that of a browser which
  // adopts the whole page, since a server's lacks what only a browser calls, such as `onMount`.
  for (const name of ["MOTE_SERVER", "MOTE_WRITES_PAGES", "MOTE_ISLANDS"]) delete constants[name];
  constants.MOTE_HYDRATES = 1;
  const { plan, warnings } = await survey({ ...options, constants }, {}, "islands");
  if (inBrowser) return { role: { side: "browser", plan: plan ?? islands.emptyPlan() }, warnings };
  return { role: plan && { side: "server", plan }, warnings: [] };
}

async function compileOnce(
  options: CompileOptions,
  { called, role }: Findings,
  subject?: Subject,
): Promise<CompiledModule> {
  const reader = new SourceReader(
    options.sources,
    options.constants?.MOTE_TESTS ? TEST_ENTRIES : role && islands.ISLAND_ENTRIES[role.side],
  );
  reader.onRead = options.onRead;
  reader.onMarkup = options.onMarkup;
  const diagnostics = new Diagnostics();
  const warnings: string[] = [];
  const output: Partial<CompiledModule> = {};
  let plan: islands.IslandPlan | undefined;
  const islandWarnings: string[] = [];
  let ownCode: (() => OwnCode) | undefined;

  class Inspect {
    /** asc puts this on the prototype before it calls the constructor. */
    declare readonly program: Program;

    constructor() {
      const { program } = this as Inspect;
      diagnostics.watch(program);
      mapMarkupPlaces(program, (path) => reader.markup.get(path));
      if (!subject) ownCode = watchOwnCode(program);
      if (called) calledFunctions.set(program, called);
      onCompile(program, (compiler) => {
        const boundary = new Boundary(compiler, {
          ...options,
          fileOf: ({ normalizedPath: path }) =>
            reader.paths.get(path) ?? resolve(options.root, path),
          warn: (text) => warnings.push(text),
        });
        boundary.watch();
        output.appExports = boundary.exports;
        output.convertedImports = boundary.imports;
      });
    }

    afterParse(): void {
      const { program } = this;
      if (role) islands.applyIslands(program, role);
      if (subject !== "islands") return;
      if (!islands.mayHaveIslands(program)) throw new Survey();
      onCompile(program, (compiler) => {
        plan = islands.surveyIslands(compiler, (range, text) => {
          islandWarnings.push(formatAt(range, `warning: ${text}`));
        });
      });
    }

    afterCompile(module: binaryen.Module): void {
      if (subject) throw new Survey(calledFunctions.get(this.program), plan, islandWarnings);
      output.staticDataEnd = staticDataEnd(module);
      output.dataShapes = pageDataShapes(this.program);
      output.ownCode = ownCode!();
      output.features = module.getFeatures();
      exportForGlue(module, output.appExports!);
      for (const { name } of listExports(module)) {
        if (options.mapOnly?.(name) === false) module.removeExport(name);
      }
      removeStartGuard(module);
      // The compiler leaves some calls without a place, such as one whose result is dropped.
      if (options.debug || options.mapOnly) module.runPasses(["propagate-debug-locs"]);
    }
  }

  const { error } = await asc.main(ascArguments(options), {
    // asc constructs transforms that are classes, though its types ask for instances.
    transforms: [MoteTransform, Inspect] as never[],
    readFile: (name, baseDir) => reader.read(name, baseDir),
    writeFile(name, contents) {
      if (name === OUTPUT) output.wasm = contents as Uint8Array;
      else output.sourceMap = tidySourceMap(contents as string);
    },
  });

  if (error) {
    const { errors } = diagnostics;
    throw errors.length ? new BuildError(errors.join("\n\n")) : error;
  }
  return {
    ...(output as CompiledModule),
    warnings: [...diagnostics.warnings, ...warnings],
    files: [...reader.files],
  };
}

function ascArguments(options: CompileOptions): string[] {
  const { entry, root, debug, constants, sourceMapUrl, mapOnly } = options;
  return [
    // The "./" keeps a file name that starts with a dash from reading as an option.
    [`./${relative(root, entry)}`, GLUE_ENTRY],
    ["--baseDir", root],
    ["--config", join(packageRoot, "asconfig.json")],
    ["--target", debug ? "debug" : "release"],
    ["--runtime", RUNTIME_ENTRY],
    ["--exportStart", START_EXPORT],
    ["--outFile", OUTPUT],
    ["--noExportMemory"],
    debug || mapOnly ? ["--sourceMap", sourceMapUrl ?? `${OUTPUT}.map`] : [],
    ...Object.entries(constants ?? {}).map(([name, value]) => ["--use", `${name}=${value}`]),
  ].flat();
}

/** asc roots the sources in a folder named after its output file, which means nothing here. */
function tidySourceMap(text: string): string {
  return JSON.stringify({ ...(JSON.parse(text) as object), sourceRoot: undefined });
}
