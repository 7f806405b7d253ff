import { statSync } from "node:fs";
import { resolve } from "node:path";

/**
 * The files that something was made from, as they were then, and those that it looked for in vain.
 * A watcher drops events that come in quick succession, so its events only say when to look.
 */
export class Inputs {
  private readonly stamps = new Map<string, string>();

  /** Call this before the file is read. */
  readonly add = (file: string): void => {
    const path = resolve(file);
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  };

  get files(): string[] {
    return [...this.stamps.keys()];
  }

  /** Those of the files that were there. */
  get found(): string[] {
    return this.files.filter((file) => this.stamps.get(file));
  }

  /** The first file that is no longer as it was. */
  findChange(): string | undefined {
    return this.files.find((file) => stampOf(file) !== this.stamps.get(file));
  }
}

function stampOf(file: string): string {
  try {
    const stats = statSync(file, { bigint: true, throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : "";
  } catch {
    return "";
  }
}
