import { spawnSync } from "node:child_process";
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { chromium } from "playwright-core";

const COMMANDS = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
];

const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/usr/bin/chromium",
  "/opt/google/chrome/chrome",
  "/snap/bin/chromium",
  ...["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"]
    .flatMap((name) => process.env[name] ?? [])
    .map((folder) => join(folder, "Google/Chrome/Application/chrome.exe")),
];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function onPath(command: string): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => [join(folder, command), join(folder, `${command}.exe`)]);
}

/** The installed Chromium or Chrome, if there is one. */
export function findBrowser(): string | undefined {
  const setting = process.env.MOTE_BROWSER;
  if (!setting) {
    return [...COMMANDS.flatMap(onPath), ...USUAL_PLACES, chromium.executablePath()].find(
      isProgram,
    );
  }
  const found = [setting, ...onPath(setting)].find(isProgram);
  if (!found) throw new Error(`MOTE_BROWSER is "${setting}", which is not a program.`);
  return found;
}

function run(command: string, ...args: string[]): void {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  spawnSync(command, args, { stdio: "inherit", env });
}

function installWithApt(): string | undefined {
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version")) return undefined;
  run("apt-get", "update");
  run("apt-get", "install", "-y", "--no-install-recommends", "chromium");
  return findBrowser();
}

function installWithPlaywright(): string | undefined {
  const manifest = createRequire(import.meta.url).resolve("playwright-core/package.json");
  run(process.execPath, join(dirname(manifest), "cli.js"), "install", "--no-shell", "chromium");
  return findBrowser();
}

/** The path of a browser, which is installed first if there is none. */
export function obtainBrowser(): string {
  const path = findBrowser() ?? installWithApt() ?? installWithPlaywright();
  if (path) return path;
  throw new Error(
    "The tests need Chromium or Chrome, and none could be found or installed. " +
      "Install one, or set MOTE_BROWSER to its path.",
  );
}
