import { join } from "node:path";
import type { BrowserType } from "playwright-core";
import { isProgram, onPath, programSetIn } from "./programs.js";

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

/** The installed Chromium or Chrome, if there is one. Playwright's own comes last. */
export function findBrowser(chromium: BrowserType): string | undefined {
  return (
    programSetIn("MOTE_BROWSER") ??
    [...COMMANDS.flatMap(onPath), ...USUAL_PLACES, chromium.executablePath()].find(isProgram)
  );
}
