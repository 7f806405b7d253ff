// The browsers for this repository's tests and benchmarks. Unlike `mote-dom/testing`, it may install one.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { chromium } from "playwright-core";
import { findBrowser } from "../tools/testing/find-browser.js";
import { isProgram, onPath, programSetIn } from "../tools/testing/programs.js";

function run(command: string, ...args: string[]): void {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  spawnSync(command, args, { stdio: "inherit", env });
}

function installWithApt(name: string, find: () => string | undefined): string | undefined {
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version")) return undefined;
  run("apt-get", "update");
  run("apt-get", "install", "-y", "--no-install-recommends", name);
  return find();
}

function installWithPlaywright(): string | undefined {
  const manifest = createRequire(import.meta.url).resolve("playwright-core/package.json");
  run(process.execPath, join(dirname(manifest), "cli.js"), "install", "--no-shell", "chromium");
  return findBrowser(chromium);
}

/** The path of a browser, which is installed first if there is none. */
export function obtainBrowser(): string {
  const find = () => findBrowser(chromium);
  const path = find() ?? installWithApt("chromium", find) ?? installWithPlaywright();
  if (path) return path;
  throw new Error(
    "The tests need Chromium or Chrome, and none could be found or installed. " +
      "Install one, or set MOTE_BROWSER to its path.",
  );
}

function findFirefox(): string | undefined {
  return programSetIn("MOTE_FIREFOX") ?? onPath("firefox-esr").find(isProgram);
}

/** The path of Debian's Firefox, which is installed first if it is missing. */
export function obtainFirefox(): string {
  const path = findFirefox() ?? installWithApt("firefox-esr", findFirefox);
  if (path) return path;
  throw new Error(
    "These tests need firefox-esr, and it could not be found or installed. " +
      "Install it, or set MOTE_FIREFOX to the path of another Firefox.",
  );
}
