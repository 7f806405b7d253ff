import { chromium, type Browser, type BrowserContext, type Page } from "playwright-core";
import { obtainBrowser } from "../../scripts/obtain-browser.js";
import { inFirefox } from "./engine.js";
import { CONSOLE_AS_IN_CHROMIUM, NETWORK_NOTICE, launchFirefox } from "./firefox.js";

interface TestWindow {
  context: BrowserContext;
  /** Closes a tab, and sees that the next one does not find what it stored. */
  closeTab(page: Page): Promise<void>;
  close(): Promise<void>;
}

/**
 * Test files share a worker's modules, and so this window. Playwright ends it with the worker. A
 * new window costs over a second, so a blank tab keeps this one open and each test gets a tab.
 */
let shared: Promise<TestWindow> | undefined;
let firefox: Promise<Browser> | undefined;

async function openChromiumWindow(): Promise<TestWindow> {
  const browser = await chromium.launch({
    executablePath: obtainBrowser(),
    args: ["--disable-gpu", "--disable-quic"],
  });
  const context = await browser.newContext();
  const session = await context.newCDPSession(await context.newPage());
  const closeTab = async (page: Page) => {
    const { origin } = new URL(page.url());
    await page.close();
    await session.send("Storage.clearDataForOrigin", { origin, storageTypes: "local_storage" });
  };
  return { context, closeTab, close: () => browser.close() };
}

async function openFirefoxWindow(): Promise<TestWindow> {
  const context = await (await (firefox ??= launchFirefox())).newContext();
  await context.addInitScript(CONSOLE_AS_IN_CHROMIUM);
  await context.newPage();
  const closeTab = async (page: Page) => {
    // BiDi cannot clear storage, so a test that leaves some behind is the last in its window.
    if (await page.evaluate("localStorage.length").catch(() => true)) shared = undefined;
    await page.close();
  };
  return { context, closeTab, close: () => context.close() };
}

async function openWindow(): Promise<TestWindow> {
  const window = await (inFirefox ? openFirefoxWindow() : openChromiumWindow());
  const { context } = window;
  context.setDefaultTimeout(15_000);
  // A fake clock belongs to the window and cannot be removed, so the next test needs another window.
  const install = context.clock.install.bind(context.clock);
  context.clock.install = (options) => {
    shared = undefined;
    return install(options);
  };
  return window;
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
  const opening = (shared ??= openWindow());
  const window = await opening;
  const page = await window.context.newPage();
  const logs: string[] = [];
  const errors: string[] = [];
  page.on("console", (message) => {
    const isError = ["error", "warning", "assert"].includes(message.type());
    (isError ? errors : logs).push(message.text());
  });
  page.on("pageerror", ({ message }) => {
    if (!NETWORK_NOTICE.test(message)) errors.push(message);
  });
  const close = async () => {
    await window.closeTab(page);
    await window.context.clearCookies();
    // A test may have a second tab, which needs the window until it closes too.
    if (shared != opening && window.context.pages().length == 1) await window.close();
  };
  return { page, logs, errors, takeErrors: () => errors.splice(0), close };
}
