import { readFileSync } from "node:fs";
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

function detectEncoding(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Source starts with an ASCII character, so UTF-16 without a BOM shows in its zero byte.
  if (first && second === 0) return "utf-16le";
  if (first === 0 && second) return "utf-16be";
  return "utf-8";
}
