// An editor finds the types of "./card.mote" in card.mote.d.ts.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { readIfPresent, writeIfChanged } from "./editor-files.js";

const HEADER =
  "// Written by mote-dom from the .mote file of this name. Edit that file, not this one.";
const ENDING = ".d.ts";

/** Writes the declarations of each `.mote` file beside it, and removes those of files that are gone. */
export function writeMarkupTypes(declarations: ReadonlyMap<string, string>): void {
  const own = [...declarations].filter(([file]) => !/[\\/]node_modules[\\/]/.test(file));
  try {
    for (const [file, text] of own) {
      const types = file + ENDING;
      if (existsSync(file) && isOurs(types)) writeIfChanged(types, `${HEADER}\n${text}`);
    }
    new Set(own.map(([file]) => dirname(file))).forEach((folder) => removeStale(folder));
  } catch {
    // An app in a read-only folder must still build.
  }
}

/** For a whole tree, since no compile looks at a folder whose last `.mote` file is gone. */
export function removeStaleTypes(folder: string): void {
  try {
    removeStale(folder, true);
  } catch {
    // A site in a read-only folder must still build.
  }
}

function removeStale(folder: string, recursive = false): void {
  for (const name of readdirSync(folder, { recursive, encoding: "utf8" })) {
    const types = join(folder, name);
    const isStale = /\.mote\.d\.ts$/i.test(name) && !existsSync(types.slice(0, -ENDING.length));
    if (isStale && isOurs(types)) rmSync(types, { force: true });
  }
}

/** A file that someone wrote by hand stays. */
function isOurs(types: string): boolean {
  const text = readIfPresent(types);
  return !text || text.includes(HEADER);
}
