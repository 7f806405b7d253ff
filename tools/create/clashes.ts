import { lstatSync, statSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { BuildError } from "../files/build-error.js";

/** Throws unless each of `paths` can be written in `folder` without replacing anything. */
export function refuseClashes(folder: string, paths: string[]): void {
  const blocked = fileInTheWay(folder);
  if (blocked) throw new BuildError(`${blocked} is not a folder, so nothing was written.`);

  const clashes = paths.flatMap((path) => {
    const file = join(folder, path);
    const clash = exists(file) ? file : fileInTheWay(dirname(file));
    return clash ? relative(folder, clash) : [];
  });
  if (!clashes.length) return;
  throw new BuildError(
    `Nothing was written, as ${folder} already has:\n` +
      [...new Set(clashes)].map((path) => `  ${path}\n`).join("") +
      "Move those away, or name another folder.",
  );
}

/** What keeps `folder` from being made: itself or an ancestor, which is there but is no folder. */
function fileInTheWay(folder: string): string | undefined {
  if (!exists(folder))
    return dirname(folder) === folder ? undefined : fileInTheWay(dirname(folder));
  return statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? undefined : folder;
}

/** A link that leads nowhere counts too. */
function exists(path: string): boolean {
  try {
    return !!lstatSync(path);
  } catch {
    return false;
  }
}
