import { wasmShares, type Analysis } from "./analysis.js";
import { compile, type CompileOptions, type CompiledModule } from "./compile.js";
import { joinDataSegments } from "./data-segments.js";
import { WASM_PLACEHOLDER, type Target } from "./glue-entry.js";
import { declareExports } from "./interop/declarations.js";
import type { ScriptExport } from "./interop/script-imports.js";
import { link, type Glue } from "./link.js";
import { shrink } from "./shrink.js";
import { speedUp } from "./speed-up.js";
import { importedPages, listImports, shortenNames } from "./wasm-names.js";

export interface AppOptions extends CompileOptions {
  target: Target;
  /** For a browser: what the app adopts of a page that a server wrote. */
  hydrate?: "page" | "islands";
  /** Makes importers wait for the app to start even if it exports nothing. */
  awaitStart?: boolean;
  /** For a release: also finds where its bytes go, which takes a second compile. */
  analyze?: boolean;
}

export interface BuiltApp extends Pick<CompiledModule, "dataShapes" | "ownCode"> {
  wasm: Uint8Array;
  wasmSourceMap?: string;
  /** The app's JavaScript. For a browser, pass it through {@link withWasmUrl}. */
  glue: string;
  glueSourceMap?: string;
  analysis?: Analysis;
  /** What the glue imports from the app's JavaScript. */
  scripts: ScriptExport[];
  /** TypeScript declarations of what the glue exports. */
  declarations: string;
  /** The host functions that the module calls. They tell which features the app uses. */
  imports: string[];
  warnings: string[];
  /** Every source file that the app was compiled from. */
  files: string[];
}

let lastBuild: Promise<unknown> = Promise.resolve();

/** Compiles an app and links its glue. Builds take turns, as the compiler keeps global state. */
export function buildApp(options: AppOptions): Promise<BuiltApp> {
  const build = lastBuild.then(() =>
    compileAndLink({
      ...options,
      constants: { ...options.constants, ...targetConstants(options) },
    }),
  );
  lastBuild = build.catch(() => undefined);
  return build;
}

/** Completes browser glue with a JavaScript expression for the URL of its wasm. */
export function withWasmUrl(glue: string, expression: string): string {
  return glue.replace(WASM_PLACEHOLDER, () => expression);
}

/** The constants that tell `assembly/` where it will run. */
function targetConstants({ target, hydrate }: AppOptions): Record<string, number> {
  return {
    ...(target !== "browser" && { MOTE_SERVER: 1 }),
    ...(target === "server" && { MOTE_WRITES_PAGES: 1 }),
    ...(hydrate && { MOTE_HYDRATES: 1 }),
    ...(hydrate === "islands" && { MOTE_ISLANDS: 1 }),
  };
}

async function compileAndLink(options: AppOptions): Promise<BuiltApp> {
  return linkApp(options, await compile(options));
}

/** Links the glue of a compiled module, and makes both as small as a release can be. */
export async function linkApp(options: AppOptions, compiled: CompiledModule): Promise<BuiltApp> {
  const { appExports, convertedImports, sourceMap, features, warnings, files } = compiled;
  const linkTo = (module: Uint8Array): Promise<Glue> =>
    link({ ...options, ...compiled, imports: listImports(module), pages: importedPages(module) });

  let { wasm } = compiled;
  let glue = await linkTo(wasm);
  const imports = listImports(wasm).map(({ name }) => name);
  if (!options.debug && options.target === "server") {
    wasm = speedUp(wasm, features);
  } else if (!options.debug) {
    // An export that the glue never uses may be all that keeps some imports alive, and their glue
    // all that uses another export.
    for (let settled = false; !settled;) {
      const { shortNames } = glue;
      const before = JSON.stringify(listImports(wasm));
      wasm = shrink(wasm, features, (name) => shortNames.has(name));
      settled = JSON.stringify(listImports(wasm)) === before;
      if (!settled) glue = await linkTo(wasm);
    }
    wasm = joinDataSegments(shortenNames(wasm, glue.shortNames));
  }

  let analysis: Analysis | undefined;
  if (glue.shares) {
    const { shortNames } = glue;
    const mapped = await compile({ ...options, mapOnly: (name) => shortNames.has(name) });
    analysis = { wasm: wasmShares(wasm, mapped.sourceMap!), glue: glue.shares };
  }

  const code =
    options.target !== "browser"
      ? glue.code.replace(WASM_PLACEHOLDER, `"${Buffer.from(wasm).toString("base64")}"`)
      : glue.code;
  return {
    wasm,
    wasmSourceMap: sourceMap,
    glue: code,
    glueSourceMap: glue.sourceMap,
    analysis,
    scripts: [...convertedImports.values()].flatMap(({ script }) => script ?? []),
    declarations: declareExports(appExports),
    imports,
    dataShapes: compiled.dataShapes,
    ownCode: compiled.ownCode,
    warnings,
    files,
  };
}
