import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../tools/package-root.js";

export const cacheFolder = join(packageRoot, ".cache");

export function hashText(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 20);
}

/** A hash of the names and contents of files, and of everything in folders but their `dist/`. */
export function hashPaths(paths: string[]): string {
  const hash = createHash("sha256");
  const add = (path: string): void => {
    if (!existsSync(path)) return;
    hash.update(`${path}\0`);
    if (statSync(path).isFile()) hash.update(readFileSync(path));
    else {
      const names = readdirSync(path).filter((name) => !/^(dist|node_modules|\..*)$/.test(name));
      for (const name of names.sort()) add(join(path, name));
    }
  };
  paths.forEach(add);
  return hash.digest("hex").slice(0, 20);
}

/** Changes with anything, other than the app itself, that goes into a build. */
export function hashToolkit(): string {
  const inputs = ["assembly", "glue", "tools", "index.ts", "asconfig.json", "package-lock.json"];
  return hashPaths(inputs.map((path) => join(packageRoot, path)));
}
