import { existsSync } from "node:fs";
import { join } from "node:path";
import { BuildError } from "../files/build-error.js";
import { readJSONFile } from "../files/json-file.js";

const KB = 1024;
const UNITS: Readonly<Record<string, number>> = { b: 1, kb: KB, mb: KB * KB };
const DEFAULT_BUDGET = 500 * KB;

/** The app's budget in bytes: `option` if given, else `mote.budget` in its package.json. */
export function resolveBudget(root: string, option?: number | string): number {
  if (option !== undefined) return parseSize(option, "The budget");
  const file = join(root, "package.json");
  if (!existsSync(file)) return DEFAULT_BUDGET;
  const manifest = readJSONFile(file) as { mote?: { budget?: unknown } } | null;
  const budget = manifest?.mote?.budget;
  return budget === undefined ? DEFAULT_BUDGET : parseSize(budget, `"mote.budget" in ${file}`);
}

/** Reads a number of bytes, or text such as "12.5 KB". */
export function parseSize(size: unknown, subject: string): number {
  const text = typeof size === "string" || typeof size === "number" ? String(size) : "";
  const match = /^(\d+(?:\.\d+)?)\s*(b|kb|mb)?$/.exec(text.trim().toLowerCase());
  const bytes = match ? Math.floor(Number(match[1]) * UNITS[match[2] ?? "b"]) : 0;
  if (bytes > 0) return bytes;
  throw new BuildError(
    `${subject} must be a size such as 20000, "40 KB" or "1.5 MB", not ${JSON.stringify(size)}.`,
  );
}

/** Throws, saying by how much, if `total` bytes are more than the budget. */
export function checkBudget(
  total: number,
  budget: number,
  { subject = "The app", debug = false } = {},
): void {
  if (total <= budget) return;
  const size = (bytes: number): string =>
    `${bytes.toLocaleString("en-US")} bytes (${(bytes / KB).toFixed(2)} KB)`;
  throw new BuildError(
    `${subject} is ${size(total - budget)} over its budget: wasm and script come to ${size(total)}, ` +
      `and the budget is ${size(budget)}.\n` +
      (debug ? "This is a debug build, which is several times the size of a release.\n" : "") +
      'To raise it, pass --budget, or set "budget" in mote.config.ts or "mote.budget" in package.json.',
  );
}
