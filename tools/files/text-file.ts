import { readFileSync } from "node:fs";
import { detectEncoding } from "../../glue/server/site/base/text-encoding.js";
import { BuildError } from "./build-error.js";

/** Reads a source file as editors save it: UTF-8 or UTF-16, with any BOM and line ending. */
export function readTextFile(file: string): string {
  const bytes = readFileSync(file);
  const encoding = detectEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, "\n");
  } catch {
    throw new BuildError(`${file} is not valid ${encoding.toUpperCase()} text. Save it as UTF-8.`);
  }
}
