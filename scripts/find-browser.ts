import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { chromium } from "playwright-core";
import { findBrowser } from "../tools/testing/find-browser.js";

function run(command: string, ...args: string[]): void {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  spawnSync(command, args, { stdio: "inherit", env });
}

function installWithApt(): string | undefined {
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version")) return undefined;
  run("apt-get", "update");
  run("apt-get", "install", "-y", "--no-install-recommends", "chromium");
  return findBrowser(chromium);
}

function installWithPlaywright(): string | undefined {
  const manifest = createRequire(import.meta.url).resolve("playwright-core/package.json");
  run(process.execPath, join(dirname(manifest), "cli.js"), "install", "--no-shell", "chromium");
  return findBrowser(chromium);
}

/** The path of a browser, which is installed first if there is none. */
export function obtainBrowser(): string {
  const path = findBrowser(chromium) ?? installWithApt() ?? installWithPlaywright();
  if (path) return path;
  throw new Error(
    "The tests need Chromium or Chrome, and none could be found or installed. " +
      "Install one, or set MOTE_BROWSER to its path.",
  );
}
