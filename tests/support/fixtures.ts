import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect } from "vitest";
import type { AppOptions } from "../../tools/compiler/build-app.js";
import { cacheFolder, hashPaths, hashText, hashToolkit } from "./cache.js";

export type Mode = "debug" | "release";

/** The modes that fixtures are tested in. `MOTE_TEST_MODES=debug` halves a run. */
export const modes = (process.env.MOTE_TEST_MODES || "debug,release").split(",") as Mode[];
if (modes.some((mode) => mode !== "debug" && mode !== "release")) {
  throw new Error('MOTE_TEST_MODES must be "debug", "release" or "debug,release".');
}

export interface FixtureOptions {
  debug: boolean;
  target?: AppOptions["target"];
  hydrate?: AppOptions["hydrate"];
  /** Compile-time constants. Debug builds get `MOTE_GC_STRESS=1` unless this says otherwise. */
  constants?: Record<string, number>;
}

export interface BuiltFixture {
  wasm: Buffer;
  /** An ES module. For a browser, it loads `app.wasm` from beside itself. */
  glue: string;
  warnings: string[];
}

/** The absolute path of a fixture given by URL, or relative to the running test file. */
export function fixturePath(fixture: string | URL): string {
  if (fixture instanceof URL) return fileURLToPath(fixture);
  return resolve(dirname(expect.getState().testPath ?? ""), fixture);
}

/** Builds one AssemblyScript file, or takes it from `.cache/` if no input has changed. */
export async function buildFixture(
  fixture: string | URL,
  { debug, target = "browser", hydrate, constants }: FixtureOptions,
): Promise<BuiltFixture> {
  const entry = fixturePath(fixture);
  const options: AppOptions = {
    entry,
    root: dirname(entry),
    debug,
    target,
    hydrate,
    constants: { ...(debug && { MOTE_GC_STRESS: 1 }), ...constants },
    awaitStart: true,
  };
  const file = join(cacheFolder, "fixtures", `${basename(entry, ".ts")}-${hashText(options)}.json`);
  const toolkit = hashToolkit();
  let cached = existsSync(file) && JSON.parse(readFileSync(file, "utf8"));
  if (!cached || cached.hash !== toolkit + hashPaths(cached.files)) {
    const { buildApp, withWasmUrl } = await import("../../tools/compiler/build-app.js");
    const { wasm, glue, files, warnings } = await buildApp(options);
    cached = {
      hash: toolkit + hashPaths(files),
      files,
      warnings,
      wasm: Buffer.from(wasm).toString("base64"),
      glue: withWasmUrl(glue, 'new URL("app.wasm", import.meta.url).href'),
    };
    mkdirSync(dirname(file), { recursive: true });
    // Another worker may be reading the same entry.
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(cached));
    renameSync(`${file}.${process.pid}`, file);
  }
  return { wasm: Buffer.from(cached.wasm, "base64"), glue: cached.glue, warnings: cached.warnings };
}

let instances = 0;

/** Builds a fixture for Node and starts a fresh instance of it. Gives its exports. */
export async function loadInNode(
  fixture: string | URL,
  options: Partial<FixtureOptions> = {},
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each fixture has its own exports
): Promise<Record<string, any>> {
  const { glue } = await buildFixture(fixture, { debug: true, ...options, target: "node" });
  // A data URL has no folder for the app's own imports to start from.
  const base = pathToFileURL(fixturePath(fixture));
  const code = glue.replace(/(?<=\bfrom ?")\.[^"]+/g, (path) => new URL(path, base).href);
  // Node keeps one module for each URL, so the comment makes this one new.
  const source = Buffer.from(`${code}\n// ${instances++}`).toString("base64");
  return import(/* @vite-ignore */ `data:text/javascript;base64,${source}`);
}

/** Builds source text as an app's `assembly/index.ts`. `files` adds others, by relative path. */
export async function buildSource(
  source: string,
  { files = {}, ...options }: Partial<FixtureOptions> & { files?: Record<string, string> } = {},
) {
  const { buildApp } = await import("../../tools/compiler/build-app.js");
  const root = join(cacheFolder, "app");
  const texts = Object.entries({ ...files, "assembly/index.ts": source });
  const sources = Object.fromEntries(texts.map(([path, text]) => [join(root, path), text]));
  const entry = join(root, "assembly/index.ts");
  return buildApp({ debug: true, target: "browser", ...options, entry, root, sources });
}

/** The messages that a build of `source` fails with. Throws if it builds. */
export async function compileErrors(
  source: string,
  options?: Parameters<typeof buildSource>[1],
): Promise<string> {
  try {
    await buildSource(source, options);
  } catch (error) {
    if ((error as Error).name === "BuildError") return (error as Error).message;
    throw error;
  }
  throw new Error("The source compiled, but it should not have.");
}
