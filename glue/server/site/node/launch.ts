// What `dist/server.mjs` calls.
import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { loadAssets } from "../../app/assets.js";
import type { Manifest } from "../manifest.js";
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

/** Listens if the file at `entryUrl` is the program. Otherwise it leaves the process as it is. */
export async function launch(manifest: Manifest, entryUrl: string): Promise<Launched> {
  const entry = fileURLToPath(entryUrl);
  const dist = dirname(entry);
  const embedded = embeddedFiles();
  const environment = process.env;
  const home = resolve(
    environment.MOTE_HOME || (embedded ? homeOfExecutable(process.cwd()) : homeAround(dist)),
  );
  const opening = loadAssets(join(dist, "client"), manifest.base).then(
    (asset) => new Site(manifest, { environment, home, asset, onError: logError }),
  );
  // Not awaited: the chunk of `_start.ts` may import the entry, which is waiting for this function.
  if (embedded || isProgram(entry)) void runProgram(opening, manifest.base, home);
  else await opening;
  // Other hosts pass a second argument of their own, which must not be taken for a Connection.
  return { fetch: async (request) => (await opening).fetch(request) };
}
