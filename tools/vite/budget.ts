import { existsSync } from "node:fs";
import { join } from "node:path";
import { KB, parseSize } from "../config/size.js";
import { BuildError } from "../files/build-error.js";
import { readJSONFile } from "../files/json-file.js";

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
