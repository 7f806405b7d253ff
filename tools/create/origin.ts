// Lets a new project depend on the very Mote that is running.
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, sep } from "node:path";
import { BuildError } from "../files/build-error.js";
import { packageRoot } from "../package-root.js";
import { manifest } from "./manifest.js";

/**
 * The git URL, with its commit, that npm installed the package in `folder` from. No other origin
 * is sure to give the same files again: a tarball or a folder may move, change or be deleted.
 */
export function gitOrigin(folder: string): string | undefined {
  const end = folder.indexOf(`${sep}node_modules${sep}`);
  if (end < 0) return undefined;
  const project = folder.slice(0, end + 1);
  try {
    const { packages } = JSON.parse(
      readFileSync(join(project, "node_modules/.package-lock.json"), "utf8"),
    ) as { packages: Record<string, { resolved: string }> };
    const { resolved } = packages[relative(project, folder).replaceAll(sep, "/")];
    const { protocol, username, password } = new URL(resolved);
    // A token in the URL must not end up in a file that gets committed.
    const hasSecret = password || (username && protocol !== "git+ssh:");
    return protocol.startsWith("git") && !hasSecret ? resolved : undefined;
  } catch {
    // Another package manager installed it, or npm kept no record.
    return undefined;
  }
}

export function packedName(): string {
  return `${manifest.name}-${manifest.version}.tgz`;
}

/** A tarball of the running package. */
export function packRunningCopy(): Buffer {
  const stage = mkdtempSync(join(tmpdir(), "mote-pack-"));
  try {
    const listed = manifest.files.map((pattern) => pattern.split("/")[0]);
    for (const name of new Set([...listed, "README.md", "LICENSE"])) {
      const source = join(packageRoot, name);
      if (existsSync(source)) cpSync(source, join(stage, name), { recursive: true });
    }
    // An installed copy cannot run `prepare`, and npm 10 runs that even when told to run no scripts.
    const withoutScripts = JSON.stringify({ ...manifest, scripts: undefined }, null, 2);
    writeFileSync(join(stage, "package.json"), withoutScripts);
    execSync("npm pack --pack-destination . --no-update-notifier", { cwd: stage, stdio: "pipe" });
    return readFileSync(join(stage, packedName()));
  } catch (error) {
    throw new BuildError(`Could not pack Mote for the project: ${(error as Error).message}`);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
