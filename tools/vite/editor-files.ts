// Reads and writes the files that only an editor needs, such as declarations beside an app's source.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { detectEncoding } from "../../glue/server/site/base/text-encoding.js";

/** Writing the same text would still wake every watcher. */
export function writeIfChanged(file: string, text: string): void {
  try {
    if (readIfPresent(file) !== text) writeFileSync(file, text);
  } catch {
    // An app in a read-only folder must still build.
  }
}

/** Unlike `readTextFile`, it takes any bytes, as these files are no part of the app. */
export function readIfPresent(file: string): string | undefined {
  if (!existsSync(file)) return undefined;
  const bytes = readFileSync(file);
  return new TextDecoder(detectEncoding(bytes)).decode(bytes);
}
