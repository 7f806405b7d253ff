import { existsSync } from "node:fs";
import { join } from "node:path";
import { readIfPresent, writeIfChanged } from "./editor-files.js";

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
