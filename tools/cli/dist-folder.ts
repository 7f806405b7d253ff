import { existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";

/** Lets `fill` write a new folder, which takes the place of `dist/` only if it succeeds. */
export async function replaceDist(
  root: string,
  fill: (folder: string) => Promise<unknown>,
): Promise<void> {
  // Beside dist/, because a rename cannot cross file systems.
  const staging = join(root, `.dist-${process.pid}`);
  try {
    await fill(staging);
    replaceFolder(join(root, "dist"), staging);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

function replaceFolder(folder: string, replacement: string): void {
  const previous = `${replacement}-previous`;
  const existed = existsSync(folder);
  if (existed) renameSync(folder, previous);
  try {
    renameSync(replacement, folder);
  } catch (error) {
    if (existed) renameSync(previous, folder);
    throw error;
  }
  rmSync(previous, { recursive: true, force: true });
}
