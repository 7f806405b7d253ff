import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { isSite } from "../tools/files/site-files.js";
import { packageRoot } from "../tools/package-root.js";

export const examplesFolder: string = join(packageRoot, "web");

/** The compiled `mote-dom` command. */
export const commandFile: string = join(packageRoot, "lib/tools/cli/main.js");

/** The script that an example has in place of an `index.html` when it writes its own pages. */
const WRITER = "write.ts";

export function listExamples(): string[] {
  return readdirSync(examplesFolder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .filter((name) => existsSync(join(examplesFolder, name, "assembly")) || hasServer(name))
    .sort();
}

export function writesItself(name: string): boolean {
  return existsSync(join(examplesFolder, name, WRITER));
}

export function hasServer(name: string): boolean {
  return isSite(join(examplesFolder, name));
}

/** An example that is no site has a configuration only to say what is prerendered. */
export function isPrerendered(name: string): boolean {
  return !hasServer(name) && existsSync(join(examplesFolder, name, "mote.config.ts"));
}

/** The arguments with which `mote-dom` makes an example's `dist/`. */
export function buildArguments(name: string, flags: string[]): string[] {
  if (writesItself(name)) return ["run", ...flags, WRITER];
  return ["build", ...(isPrerendered(name) ? ["--prerender"] : []), ...flags];
}
