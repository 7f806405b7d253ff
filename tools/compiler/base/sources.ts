import { join, resolve } from "node:path";
import { isFile } from "../../files/folders.js";
import { packageRoot } from "../../package-root.js";
import { readTextFile } from "../../files/text-file.js";
import type { CompiledMarkup } from "../../markup/index.js";
import { compileMarkupCached, markupPathOf, markupRootOf } from "./markup-files.js";

/**
 * The value of asc's `--runtime` option. asc treats that file as an entry, and so would compile and
 * export all that it exports. This made-up one only imports the runtime.
 */
export const RUNTIME_ENTRY = "~mote-runtime";

/** A second entry file, made up for each build, which exports what the glue may call. */
export const GLUE_ENTRY = "~mote-glue.ts";

/** Starts the name of each export of {@link GLUE_ENTRY}, to keep it apart from the app's own. */
export const GLUE_EXPORT_PREFIX = "__mote";

/** What the glue calls in a build for `mote-dom/testing`. */
export const TEST_ENTRIES = `export {
  mountExported as ${GLUE_EXPORT_PREFIX}_writeExported,
  unmountApp as ${GLUE_EXPORT_PREFIX}_unmountApp,
} from "mote-dom/assembly/testing";`;

const MADE_UP_FILES = new Map([
  [`${RUNTIME_ENTRY}.ts`, 'import "mote-dom/assembly/runtime/index";'],
  [
    GLUE_ENTRY,
    `import "mote-dom/assembly/interop/entries";
import "mote-dom/assembly/core/numbers";
export { invoke as ${GLUE_EXPORT_PREFIX}_invoke } from "mote-dom/assembly/host/invoke";
export function ${GLUE_EXPORT_PREFIX}_allocate(size: usize, id: u32): usize {
  return __new(size, id);
}`,
  ],
]);

/** Gives asc its files, and remembers which ones came from disk. */
export class SourceReader {
  readonly files = new Set<string>();

  /** The absolute path of each file, by the compiler's name for it. */
  readonly paths = new Map<string, string>();

  /** Each `.mote` file, by the compiler's name for its code. */
  readonly markup = new Map<string, CompiledMarkup>();

  /** Hears of each path that is tried. */
  onRead?: (file: string) => void;

  /** Hears of each `.mote` file that has been compiled. */
  onMarkup?: (file: string, markup: CompiledMarkup) => void;

  /**
   * `overrides` maps absolute paths to text that stands in for the file. `moreGlue` is code for the
   * end of {@link GLUE_ENTRY}.
   */
  constructor(
    private readonly overrides: Readonly<Record<string, string>> = {},
    private readonly moreGlue = "",
  ) {}

  read(name: string, baseDir: string): string | null {
    const madeUp = MADE_UP_FILES.get(name);
    if (madeUp) return name === GLUE_ENTRY ? `${madeUp}\n${this.moreGlue}` : madeUp;
    // These are for editors, and asc would take one for a `.mote` file that is gone.
    if (/\.mote\.d\.ts$/i.test(name)) return null;
    const markupName = markupPathOf(name);
    const code = markupName ? this.readMarkup(markupName, baseDir) : null;
    return code ?? this.readNamed(name, baseDir);
  }

  private readMarkup(name: string, baseDir: string): string | null {
    const text = this.readNamed(name, baseDir);
    if (text === null) return null;
    const file = locate(name, baseDir);
    const markup = compileMarkupCached(file, {
      root: markupRootOf(name, baseDir),
      read: (path) => (path === file ? text : this.readFile(path)),
    });
    this.markup.set(`${compilerName(name)}.ts`, markup);
    this.onMarkup?.(file, markup);
    return markup.code;
  }

  private readNamed(name: string, baseDir: string): string | null {
    const file = locate(name, baseDir);
    const text = this.readFile(file);
    if (text !== null) this.paths.set(compilerName(name), file);
    return text;
  }

  /** The text at an absolute path, or null if there is no such file. */
  readFile(file: string): string | null {
    this.onRead?.(file);
    if (file in this.overrides) return this.overrides[file];
    if (!isFile(file)) return null;
    this.files.add(file);
    return readTextFile(file);
  }
}

/** "mote-dom" always means the running package, because its glue has to match its `assembly/`. */
function locate(name: string, baseDir: string): string {
  const inPackage = /^(?:~lib|node_modules)\/mote-dom\/(.+)/.exec(name.replaceAll("\\", "/"));
  return inPackage ? join(packageRoot, inPackage[1]) : resolve(baseDir, name);
}

/** The compiler files a package under "~lib/", wherever it was found. */
function compilerName(name: string): string {
  return name.replaceAll("\\", "/").replace(/^.*node_modules\//, "~lib/");
}
