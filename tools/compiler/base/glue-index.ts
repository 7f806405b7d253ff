import { existsSync, readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { packageRoot } from "../../package-root.js";

/** Finds which file of the glue implements each host import. */
export class GlueIndex {
  /** The import module, which is the declaring file's name, of each host import. */
  readonly hostImports = new Map<string, string>();
  private readonly filesByFolder = new Map<string, Map<string, string[]>>();

  constructor() {
    for (const file of sourcesIn("assembly/host")) {
      for (const name of matches(file, /^(?:export )?declare function (\w+)/gm)) {
        this.hostImports.set(name, basename(file, ".ts"));
      }
    }
  }

  /** The file in `glue/<folder>` that exports `name`. */
  find(folder: string, name: string): string | undefined {
    const files = this.exportsOf(folder).get(name) ?? [];
    if (files.length > 1) throw new Error(`${name} is exported by ${files.join(" and ")}.`);
    return files[0];
  }

  private exportsOf(folder: string): Map<string, string[]> {
    let index = this.filesByFolder.get(folder);
    if (!index) {
      this.filesByFolder.set(folder, (index = new Map<string, string[]>()));
      for (const file of sourcesIn(`glue/${folder}`)) {
        if (NOT_HOST_FUNCTIONS.includes(basename(file))) continue;
        for (const name of new Set(matches(file, /^export (?:function|const|let) (\w+)/gm))) {
          index.set(name, [...(index.get(name) ?? []), file]);
        }
      }
    }
    return index;
  }
}

/** The linker imports these files by path, so their names are free for host imports to use. */
const NOT_HOST_FUNCTIONS = ["app-exports.ts", "env.ts", "loader.ts"];

/** The absolute path of a file of the glue. */
export function glueFile(path: string): string {
  return join(packageRoot, "glue", path);
}

function sourcesIn(folder: string): string[] {
  const path = join(packageRoot, folder);
  if (!existsSync(path)) return [];
  return readdirSync(path)
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(path, name));
}

function matches(file: string, pattern: RegExp): string[] {
  return [...readFileSync(file, "utf8").matchAll(pattern)].map((match) => match[1]);
}
