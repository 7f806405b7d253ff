import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * TypeScript reads `index.ts` itself, whatever declarations lie beside it, unless `moduleSuffixes`
 * sends it to another file first. So that setting is also what asks for the file.
 */
const SUFFIX = ".exports.d";

/** Writes the declarations of `entry` beside it, if the app's configuration looks for them. */
export function writeExportTypes(root: string, entry: string, declarations: string): void {
  const configs = ["tsconfig.json", "jsconfig.json"].map((name) => readIfPresent(join(root, name)));
  if (!configs.some((text) => text?.includes(`"${SUFFIX}"`)) || !existsSync(entry)) return;
  writeIfChanged(entry.replace(/\.ts$/, `${SUFFIX}.ts`), declarations);
}

/** Writing the same text would still wake every watcher. */
export function writeIfChanged(file: string, text: string): void {
  if (readIfPresent(file) !== text) writeFileSync(file, text);
}

export function readIfPresent(file: string): string | undefined {
  return existsSync(file) ? readFileSync(file, "utf8") : undefined;
}
