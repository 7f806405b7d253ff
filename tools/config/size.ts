import { BuildError } from "../files/build-error.js";

export const KB = 1024;
const UNITS: Readonly<Record<string, number>> = { b: 1, kb: KB, mb: KB * KB };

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
