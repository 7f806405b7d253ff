import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isFile } from "../files/folders.js";
import { isMarkupFile } from "../files/markup-name.js";
import { BuildError } from "../files/build-error.js";
import { readTextFile } from "../files/text-file.js";
import { compileMarkup } from "../markup/index.js";

/** What the root of a project holds one of. */
const ROOT_MARKS = ["index.html", "package.json", "pages"];

/** Prints the AssemblyScript that a `.mote` file becomes. */
export function printCompiled(folder: string, path: string): void {
  const file = resolve(folder, path);
  if (!isMarkupFile(file)) throw new BuildError(`${path} is not a .mote file.`);
  if (!isFile(file)) throw new BuildError(`There is no file ${file}.`);
  const { code } = compileMarkup(file, {
    root: rootOf(file) ?? folder,
    read: (each) => (isFile(each) ? readTextFile(each) : null),
  });
  console.log(code.trimEnd());
}

function rootOf(file: string): string | undefined {
  const folder = dirname(file);
  if (folder === file) return undefined;
  return ROOT_MARKS.some((name) => existsSync(join(folder, name))) ? folder : rootOf(folder);
}
