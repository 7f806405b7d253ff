import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { obtainBrowser } from "../../scripts/obtain-browser.js";
import { packageRoot } from "../../tools/package-root.js";
import { hashPaths } from "./cache.js";

/** Runs once, before the workers start, so that they do not race to do the same. */
export default function setup(): void {
  process.env.MOTE_BROWSER = obtainBrowser();
  compileTools();
}

/** Tests of the command run it from `lib/`, as users do. */
function compileTools(): void {
  const config = join(packageRoot, "tsconfig.lib.json");
  const stamp = join(packageRoot, "lib/sources.hash");
  const hash = hashPaths([
    config,
    ...["tools", "glue", "scripts"].map((name) => join(packageRoot, name)),
  ]);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", config], { stdio: "inherit" });
  writeFileSync(stamp, hash);
}
