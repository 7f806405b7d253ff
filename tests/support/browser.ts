import { chromium, type Browser, type Page } from "playwright-core";
import { obtainBrowser } from "../../scripts/find-browser.js";

let browser: Promise<Browser> | undefined;

/** Test files share a worker's modules, and so this browser. Playwright ends it with the worker. */
function sharedBrowser(): Promise<Browser> {
  return (browser ??= chromium.launch({
    executablePath: obtainBrowser(),
    args: ["--disable-gpu", "--disable-quic"],
  }));
}

/** A page with storage of its own, and everything that it printed. */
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
  const context = await (await sharedBrowser()).newContext();
  context.setDefaultTimeout(15_000);
  const page = await context.newPage();
  const logs: string[] = [];
  const errors: string[] = [];
  page.on("console", (message) => {
    const isError = ["error", "warning", "assert"].includes(message.type());
    (isError ? errors : logs).push(message.text());
  });
  page.on("pageerror", (error) => errors.push(error.message));
  return { page, logs, errors, takeErrors: () => errors.splice(0), close: () => context.close() };
}
