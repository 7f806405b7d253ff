// Each contender turns the same data into a `Response` with the whole page, encoded.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildApp } from "../../tools/compiler/build-app.js";
import { packageRoot } from "../../tools/package-root.js";
import { buildWithVite } from "../lib/builds.js";
import { benchFolder } from "../lib/paths.js";

const appsFolder = join(benchFolder, "server/apps");

export const CONTENDERS = ["Mote", "Preact", "Solid", "Svelte"];

/** Builds each app into its own `dist/main.js`. */
export async function buildContenders(names: string[]): Promise<void> {
  for (const name of names) {
    const root = join(appsFolder, name.toLowerCase());
    if (name !== "Mote") {
      buildWithVite(root, join(appsFolder, "vite.config.ts"));
      continue;
    }
    const entry = join(root, "assembly/index.ts");
    const { glue } = await buildApp({ entry, root, debug: false, target: "server" });
    mkdirSync(join(root, "dist"), { recursive: true });
    writeFileSync(join(root, "dist/main.js"), glue);
  }
}

export function moduleOf(name: string): string {
  return pathToFileURL(join(appsFolder, name.toLowerCase(), "dist/main.js")).href;
}

/** The compiled `mote-dom/server`, as an app would run it. */
export const SERVER_FOLDER: string = pathToFileURL(join(packageRoot, "lib/glue/server/app")).href;
