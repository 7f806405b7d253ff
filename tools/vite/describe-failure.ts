import { stripVTControlCharacters } from "node:util";
import { normalizePath } from "vite";
import { decodePart } from "../../glue/shared/route-addresses.js";

/** What the user's own code threw, with the lines of its stack that are in the app's folder. */
export function describeFailure(error: unknown, root: string): string {
  if (!(error instanceof Error)) return String(error);
  // A stack names files by URL, or by a path that is partly escaped.
  const places = (error.stack ?? "")
    .split("\n")
    .map(decodePart)
    .filter((line) => /^\s+at /.test(line))
    // A debug build names the lines of its AssemblyScript from the app's folder.
    .filter(
      (line) => line.includes(normalizePath(root)) || /^\s+at [^(]+\.(ts|mote):\d+$/i.test(line),
    )
    .filter((line) => !line.includes("node_modules"));
  return stripVTControlCharacters([error.message.trim(), ...places].join("\n"));
}
