import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { BrowserType } from "playwright-core";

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

/** The installed Chromium or Chrome, if there is one. Playwright's own comes last. */
export function findBrowser(chromium: BrowserType): string | undefined {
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
