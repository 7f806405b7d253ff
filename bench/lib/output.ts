import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { resultsFolder } from "./paths.js";

/** Replaces what lies between `<!-- name:start -->` and `<!-- name:end -->` in a Markdown file. */
export async function writeSection(file: string, name: string, markdown: string): Promise<void> {
  const [opening, closing] = [`<!-- ${name}:start -->`, `<!-- ${name}:end -->`];
  const text = readFileSync(file, "utf8");
  const start = text.indexOf(opening);
  const end = text.indexOf(closing, start);
  if (start < 0 || end < 0) throw new Error(`${file} needs ${opening} and then ${closing}.`);
  const updated = `${text.slice(0, start)}${opening}\n\n${markdown}\n\n${text.slice(end)}`;
  writeFileSync(file, await format(updated, { ...(await resolveConfig(file)), filepath: file }));
}

/** Saves a run's samples under a name of their own, and gives the path. */
export function saveResults(name: string, results: unknown): string {
  mkdirSync(resultsFolder, { recursive: true });
  const file = join(
    resultsFolder,
    `${name}-${new Date().toISOString().replace(/[:.]/g, "-")}.json`,
  );
  writeFileSync(file, JSON.stringify(results, null, 2));
  return file;
}

/** Goes to standard error, so that standard output holds only the report. */
export function progress(message: string): void {
  console.error(`[${process.uptime().toFixed(0).padStart(4)} s] ${message}`);
}
