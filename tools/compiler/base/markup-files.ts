// Compiles `.mote` files for the compiler, which asks for `x.mote` as `x.mote.ts`.
import { resolve } from "node:path";
import { isMarkupFile } from "../../files/markup-name.js";
import { compileMarkup } from "../../markup/index.js";
import type { CompiledMarkup, MarkupProject } from "../../markup/index.js";

interface Entry {
  root: string;
  /** The text of each file that was read for it. */
  inputs: Map<string, string | null>;
  markup: CompiledMarkup;
}

/** A build has several passes, and the dev server builds again after each edit. */
const compiled = new Map<string, Entry>();

/** The `.mote` file that the compiler means by `path`, if it means one. */
export function markupPathOf(path: string): string | undefined {
  const stem = path.replace(/\.ts$/, "");
  return stem !== path && isMarkupFile(stem) ? stem : undefined;
}

/** The folder that the includes of a file must stay in: its npm package's, or else the app's. */
export function markupRootOf(name: string, baseDir: string): string {
  const inPackage = /^(.*\/)?node_modules\/(@[^/]+\/)?[^/]+/.exec(name.replaceAll("\\", "/"));
  return resolve(baseDir, inPackage?.[0] ?? "");
}

/** Like `compileMarkup`, and reads the same files, but compiles only if one of them has changed. */
export function compileMarkupCached(file: string, { root, read }: MarkupProject): CompiledMarkup {
  const known = compiled.get(file);
  if (known?.root === root && [...known.inputs].every(([path, text]) => read(path) === text)) {
    return known.markup;
  }
  const inputs = new Map<string, string | null>();
  const markup = compileMarkup(file, {
    root,
    read(path) {
      if (!inputs.has(path)) inputs.set(path, read(path));
      return inputs.get(path) ?? null;
    },
  });
  compiled.set(file, { root, inputs, markup });
  return markup;
}
