import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BuildError } from "../files/build-error.js";

/** File systems allow no longer name, and macOS no longer path than 1,024 bytes in all. */
const MAX_NAME_BYTES = 255;
const MAX_PATH_BYTES = 800;

interface Entry {
  path: string;
  isFolder: boolean;
  /** What it is there for, as a message names it. */
  owner: string;
}

/** macOS and Windows take names that differ only in these ways for the same. */
function fold(path: string): string {
  return path.normalize("NFC").toLowerCase();
}

/** The files of a site. It refuses one that would be lost on some host, or fall outside it. */
export class SiteFolder {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly folder: string) {}

  /** Takes note of the files in `source`, which the site has or will have a copy of. */
  reserveAll(source: string, label: string, prefix = ""): void {
    for (const name of readdirSync(source)) {
      const path = prefix + name;
      const isFolder = statSync(join(source, name)).isDirectory();
      this.entries.set(fold(path), { path, isFolder, owner: label + path });
      if (isFolder) this.reserveAll(join(source, name), label, `${path}/`);
    }
  }

  /** Takes note of a file that the site will have. */
  reserve(path: string, owner: string): void {
    this.entries.set(fold(path), { path, isFolder: false, owner });
  }

  hasFile(path: string): boolean {
    const entry = this.entries.get(fold(path));
    return entry?.path === path && !entry.isFolder;
  }

  /** Writes the file whose path is made of `names`. */
  write(names: string[], content: string, owner: string): void {
    const refusal = (reason: string): BuildError =>
      new BuildError(`Cannot write ${owner}: ${reason}.`);
    if (Buffer.byteLength(names.join("/")) > MAX_PATH_BYTES) {
      throw refusal(`its path is longer than ${MAX_PATH_BYTES} bytes`);
    }
    names.forEach((name, index) => {
      const path = names.slice(0, index + 1).join("/");
      const entry = { path, isFolder: index < names.length - 1, owner };
      const other = this.entries.get(fold(path));
      const problem = nameProblem(name) ?? (other && clash(entry, other));
      if (problem) throw refusal(problem);
      if (!other) this.entries.set(fold(path), entry);
    });

    const file = join(this.folder, ...names);
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content);
    } catch (error) {
      throw refusal((error as Error).message);
    }
  }
}

function nameProblem(name: string): string | undefined {
  if (Buffer.byteLength(name) > MAX_NAME_BYTES) {
    return `a part of its path is longer than ${MAX_NAME_BYTES} bytes`;
  }
  // U+FFFD stands for escapes that are not UTF-8.
  const isUnfit =
    /^\.\.?$|[/\\\p{Cc}\ufffd]/u.test(name) ||
    (process.platform === "win32" && /[<>:"|?*]|[. ]$/.test(name));
  return isUnfit ? `no file can be named ${JSON.stringify(name)}` : undefined;
}

function clash(entry: Entry, other: Entry): string | undefined {
  if (entry.path !== other.path) {
    return (
      `${entry.path} differs only in case or Unicode form from ${other.path}, of ${other.owner}, ` +
      "and some file systems cannot tell them apart"
    );
  }
  return entry.isFolder && other.isFolder ? undefined : `${other.owner} is at ${other.path}`;
}
