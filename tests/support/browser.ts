import { chromium, type Browser, type BrowserContext, type CDPSession, type Page } from "playwright-core";
import { obtainBrowser } from "../../scripts/find-browser.js";
import { inFirefox } from "./engine.js";
import { launchFirefox } from "./firefox.js";

const TIME_LIMIT_MS = 15_000;

let shared: Promise<{ context: BrowserContext; session: CDPSession }> | undefined;

/**
 * Test files share a worker's modules, and so this window. Playwright ends it with the worker. A
 * new window costs over a second, so a blank tab keeps this one open and each test gets a tab.
 */
async function openWindow() {
  const browser = await chromium.launch({
    executablePath: obtainBrowser(),
    args: ["--disable-gpu", "--disable-quic"],
  });
  const context = await browser.newContext();
  context.setDefaultTimeout(TIME_LIMIT_MS);
  // A fake clock belongs to the window and cannot be removed, so the next test needs another window.
  const install = context.clock.install.bind(context.clock);
  context.clock.install = (options) => {
    shared = undefined;
    return install(options);
  };
  return { context, session: await context.newCDPSession(await context.newPage()) };
}

async function openChromiumTab() {
  const window = (shared ??= openWindow());
  const { context, session } = await window;
  const page = await context.newPage();
  const close = async () => {
    const { origin } = new URL(page.url());
    await page.close();
    await session.send("Storage.clearDataForOrigin", { origin, storageTypes: "local_storage" });
    await context.clearCookies();
    if (shared != window) await context.browser()!.close();
  };
  return { page, close };
}

let sharedFirefox: Promise<Browser> | undefined;

/** In Firefox a context needs no window of its own, so each test gets one. */
async function openFirefoxTab() {
  const context = await (await (sharedFirefox ??= launchFirefox())).newContext();
  context.setDefaultTimeout(TIME_LIMIT_MS);
  return { page: await context.newPage(), close: () => context.close() };
}

/** A page that starts with empty storage, and everything that it printed. */
export interface WatchedPage {
  page: Page;
  /** Lines of `console.log`, `console.info` and `console.debug`. */
  logs: string[];
  /** Texts of `console.error` and `console.warn`, and uncaught errors. */
  errors: string[];
  /** Returns the errors so far and forgets them. */
  takeErrors(): string[];
  close(): Promise<void>;
}

export async function openPage(): Promise<WatchedPage> {
  const { page, close } = await (inFirefox ? openFirefoxTab() : openChromiumTab());
  const logs: string[] = [];
  const errors: string[] = [];
  page.on("console", (message) => {
    const isError = ["error", "warning", "assert"].includes(message.type());
    (isError ? errors : logs).push(message.text());
  });
  page.on("pageerror", (error) => errors.push(error.message));
  return { page, logs, errors, takeErrors: () => errors.splice(0), close };
}
