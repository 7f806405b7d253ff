// What `dist/server.mjs` calls.
import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { inMemory, readAssetFiles, type AssetFiles } from "../../app/asset-files.js";
import { siteAssets } from "../../app/assets.js";
import type { Manifest } from "../manifest.js";
import { Prepared } from "../prepared.js";
import { Site } from "../site.js";
import { embeddedFiles } from "./embedded.js";
import { homeAround, homeOfExecutable } from "./home.js";
import { logError } from "./log.js";
import { runProgram } from "./program.js";

export interface Launched {
  fetch(request: Request): Promise<Response>;
}

function isProgram(entry: string): boolean {
  try {
    return realpathSync(process.argv[1]) === realpathSync(entry);
  } catch {
    // Node was started with no file.
    return false;
  }
}

async function clientFiles(dist: string): Promise<AssetFiles> {
  const embedded = embeddedFiles();
  if (!embedded) return readAssetFiles(join(dist, "client"));
  return new Map([...embedded].map(([path, bytes]) => [path, inMemory(bytes)]));
}

/** Listens if the file at `entryUrl` is the program. Otherwise it leaves the process as it is. */
export async function launch(manifest: Manifest, entryUrl: string): Promise<Launched> {
  const entry = fileURLToPath(entryUrl);
  const dist = dirname(entry);
  const embedded = embeddedFiles();
  const environment = process.env;
  const home = resolve(
    environment.MOTE_HOME || (embedded ? homeOfExecutable(process.cwd()) : homeAround(dist)),
  );
  const opening = clientFiles(dist).then((files) => {
    const asset = siteAssets(files, manifest.base, Prepared.of);
    return new Site(manifest, { environment, home, asset, onError: logError });
  });
  // Not awaited: the chunk of `_start.ts` may import the entry, which is waiting for this function.
  if (embedded || isProgram(entry)) void runProgram(opening, manifest.base, home);
  else await opening;
  // Other hosts pass a second argument of their own, which must not be taken for a Connection.
  return { fetch: async (request) => (await opening).fetch(request) };
}
