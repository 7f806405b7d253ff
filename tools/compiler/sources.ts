import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { packageRoot } from "../package-root.js";
import { readTextFile } from "./text-file.js";

const CUSTOM_RUNTIME = "assembly/runtime/index";
const INVOKE = "assembly/host/invoke";

/** A second entry file, made up for each build, which exports what the glue may call. */
export const GLUE_ENTRY = "~mote-glue.ts";

/** Starts the name of each export of {@link GLUE_ENTRY}, to keep it apart from the app's own. */
export const GLUE_EXPORT_PREFIX = "__mote";

function hasSource(path: string): boolean {
  return existsSync(join(packageRoot, `${path}.ts`));
}

/** The value of asc's `--runtime` option. */
export function runtimePath(): string {
  return hasSource(CUSTOM_RUNTIME) ? `~lib/mote-dom/${CUSTOM_RUNTIME}` : "incremental";
}

function glueEntrySource(): string {
  const allocate = `export function ${GLUE_EXPORT_PREFIX}_allocate(size: usize, id: u32): usize {
  return __new(size, id);
}`;
  const invoke = `export { invoke as ${GLUE_EXPORT_PREFIX}_invoke } from "mote-dom/${INVOKE}";`;
  return hasSource(INVOKE) ? `${allocate}\n${invoke}` : allocate;
}

/** Gives asc its files, and remembers which ones came from disk. */
export class SourceReader {
  readonly files = new Set<string>();

  /** `overrides` maps absolute paths to text that stands in for the file. */
  constructor(private readonly overrides: Readonly<Record<string, string>> = {}) {}

  read(name: string, baseDir: string): string | null {
    if (name === GLUE_ENTRY) return glueEntrySource();
    const file = locate(name, baseDir);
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

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
