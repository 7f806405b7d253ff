import { readFileSync } from "node:fs";
import { arch, availableParallelism, cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../../tools/package-root.js";
import { benchFolder } from "./paths.js";

function versionIn(folder: string): string {
  const manifest = readFileSync(join(folder, "package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

/** Says where a run was made, and with which versions of Mote and of the benchmark's `packages`. */
export function describeEnvironment(browserVersion: string | null, packages: string[]): string {
  const versions = [
    `mote-dom ${versionIn(packageRoot)}`,
    `assemblyscript ${versionIn(join(packageRoot, "node_modules/assemblyscript"))}`,
    ...packages.map((name) => `${name} ${versionIn(join(benchFolder, "node_modules", name))}`),
  ];
  const host = browserVersion ? `headless Chromium ${browserVersion}` : `Node ${process.version}`;
  return (
    `Measured on ${new Date().toISOString().slice(0, 10)} in ${host}, ` +
    `on ${type()} ${arch()} with ${availableParallelism()} cores of ${cpus()[0]?.model.trim()} ` +
    `and ${Math.round(totalmem() / 2 ** 30)} GB of memory.\nVersions: ${versions.join(", ")}.`
  );
}
