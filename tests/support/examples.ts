import { cpSync, existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildArguments, examplesFolder } from "../../scripts/examples.js";
import { cacheFolder, hashPaths, hashText, hashToolkit } from "./cache.js";
import { moteDom } from "./cli.js";
import { serveFolder, type Server } from "./serve.js";

/** Builds a copy of `web/<name>` with the command line, and gives the path of its `dist/`. */
export async function buildExample(name: string, { debug = false } = {}): Promise<string> {
  const source = join(examplesFolder, name);
  const key = hashText(hashToolkit(), hashPaths([source]), debug);
  const dist = join(cacheFolder, "examples", `${name}-${key}`);
  if (existsSync(dist)) return dist;

  const copy = `${dist}-${process.pid}`;
  mkdirSync(copy, { recursive: true });
  try {
    cpSync(source, copy, { recursive: true, filter: (path) => path !== join(source, "dist") });
    const args = buildArguments(name, debug ? ["--debug"] : []);
    const { status, output } = await moteDom(copy, ...args);
    if (status) throw new Error(`web/${name} did not build:\n${output}`);
    // Another worker may have built the same example in the meantime.
    if (!existsSync(dist)) renameSync(join(copy, "dist"), dist);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
  return dist;
}

export async function serveExample(name: string, options?: { debug?: boolean }): Promise<Server> {
  return serveFolder(await buildExample(name, options));
}
