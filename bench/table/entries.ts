import { join } from "node:path";
import { buildWithMote, buildWithVite } from "../lib/builds.js";
import { benchFolder } from "../lib/paths.js";

export const appsFolder: string = join(benchFolder, "table/apps");

/** Each is a folder in `apps/`. */
export const ENTRIES: string[] = [
  "vanilla",
  "mote",
  "mote-html",
  "mote-update",
  "solid",
  "svelte",
  "preact",
  "vanjs",
];

export const BASELINE = "vanilla";

/** The baseline, timed as if it were another entry. How far the two differ is the noise. */
export const BASELINE_AGAIN = "vanilla again";

/** The packages whose versions a report names. */
export const PACKAGES: string[] = [
  "solid-js",
  "svelte",
  "preact",
  "vanjs-core",
  "vanjs-ext",
  "vite",
  "terser",
];

export function isMote(entry: string): boolean {
  return entry.startsWith("mote");
}

export function buildEntry(entry: string): void {
  const folder = join(appsFolder, entry);
  if (isMote(entry)) buildWithMote(folder);
  else buildWithVite(folder, join(appsFolder, "vite.config.ts"));
}

/** The path of an entry's page, relative to {@link appsFolder}. */
export function pagePath(entry: string): string {
  return `${entry === BASELINE_AGAIN ? BASELINE : entry}/dist/`;
}
