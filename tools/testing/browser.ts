import type { Browser } from "playwright-core";
import { BuildError } from "../files/build-error.js";
import { findBrowser } from "./find-browser.js";

let shared: Promise<Browser> | undefined;

/** The one browser that a test file uses. */
export function sharedBrowser(): Promise<Browser> {
  return (shared ??= launch());
}

export async function closeBrowser(): Promise<void> {
  const closing = shared;
  shared = undefined;
  await (await closing?.catch(() => undefined))?.close();
}

async function launch(): Promise<Browser> {
  const { chromium } = await import("playwright-core").catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new BuildError("mote-dom/testing needs Playwright. Run: npm install -D playwright-core");
  });
  const executablePath = findBrowser(chromium);
  if (executablePath) return chromium.launch({ executablePath, args: ["--disable-gpu"] });
  throw new BuildError(
    "mote-dom/testing needs Chromium or Chrome, and found none. Install one, run " +
      '"npx playwright-core install chromium", or set MOTE_BROWSER to the path of one.',
  );
}
