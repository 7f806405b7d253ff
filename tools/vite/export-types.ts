import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * TypeScript reads `index.ts` itself, whatever declarations lie beside it, unless `moduleSuffixes`
 * sends it to another file first. So that setting is also what asks for the file.
 */
const SUFFIX = ".exports.d";

/** Writes the declarations of `entry` beside it, if the app's configuration looks for them. */
export function writeExportTypes(root: string, entry: string, declarations: string): void {
  const configs = ["tsconfig.json", "jsconfig.json"].map((name) => read(join(root, name)));
  if (!configs.some((text) => text?.includes(`"${SUFFIX}"`))) return;
  const file = entry.replace(/\.ts$/, `${SUFFIX}.ts`);
  // Writing the same text would still wake every watcher.
  if (read(file) !== declarations) writeFileSync(file, declarations);
}

function read(file: string): string | undefined {
  return existsSync(file) ? readFileSync(file, "utf8") : undefined;
}
