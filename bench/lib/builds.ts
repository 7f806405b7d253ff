import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { commandFile } from "../../scripts/examples.js";
import { benchFolder } from "./paths.js";

/** Bytes after brotli, with each file compressed alone, as a server sends it. */
export interface BundleSize {
  wasm: number;
  script: number;
}

function runNode(folder: string, ...args: string[]): void {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${folder} did not build:\n${stdout}${stderr}`);
}

export function buildWithMote(folder: string): void {
  runNode(folder, commandFile, "build");
}

export function buildWithVite(folder: string, config: string): void {
  runNode(folder, join(benchFolder, "node_modules/vite/bin/vite.js"), "build", "--config", config);
}

/** Measures the `dist/` of the app in `folder`. */
export function bundleSize(folder: string): BundleSize {
  const dist = join(folder, "dist");
  const files = readdirSync(dist, { recursive: true, encoding: "utf8" });
  const total = (extension: string): number =>
    files
      .filter((file) => file.endsWith(extension))
      .reduce((sum, file) => sum + brotliCompressSync(readFileSync(join(dist, file))).length, 0);
  return { wasm: total(".wasm"), script: total(".js") };
}
