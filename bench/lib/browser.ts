import { setTimeout as sleep } from "node:timers/promises";
import { chromium, type Browser, type CDPSession, type Page } from "playwright-core";
import { obtainBrowser } from "../../scripts/obtain-browser.js";

const WINDOW_START_MS = 2000;

export async function launchBrowser(): Promise<Browser> {
  const browser = await chromium.launch({
    executablePath: obtainBrowser(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--js-flags=--expose-gc",
      // Without it, a memory measurement waits up to 20 seconds for a collection.
      "--enable-blink-features=ForceEagerMeasureMemory",
    ],
  });
  // A new window spends over a second of CPU on its own interface, while the page is being timed.
  // So every tab opens in one window, which a blank tab keeps open.
  const context = await browser.newContext({ viewport: { width: 1200, height: 800 } });
  await context.newPage();
  await sleep(WINDOW_START_MS);
  return browser;
}

/**
 * A page under measurement. It avoids Playwright's selectors and `evaluate`, whose injected scripts
 * would count towards the page's memory.
 */
export class Tab {
  constructor(
    readonly browser: Browser,
    readonly page: Page,
    readonly session: CDPSession,
  ) {}

  /** Runs `code` in the page. It can use nothing from the scope around it. */
  async run<Args extends unknown[], Result>(
    code: (...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>> {
    const { result, exceptionDetails } = await this.session.send("Runtime.evaluate", {
      expression: `(${code})(...${JSON.stringify(args)})`,
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails)
      throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
    return result.value;
  }

  /** Waits until the next frame has been painted. */
  nextFrame(): Promise<void> {
    return this.run(
      () => new Promise<void>((done) => requestAnimationFrame(() => setTimeout(done))),
    );
  }

  /** Presses the mouse button on an element. Releasing it makes the click. */
  async press(selector: string): Promise<void> {
    const { x, y } = await this.run((selector) => {
      const element = document.querySelector(selector);
      if (!element) throw new Error(`Nothing matches ${selector}.`);
      const box = element.getBoundingClientRect();
      const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
      if (!element.contains(document.elementFromPoint(x, y)))
        throw new Error(`${selector} is out of reach of the mouse.`);
      return { x, y };
    }, selector);
    // Sent together, because a move alone is held back until the next frame.
    await Promise.all([this.page.mouse.move(x, y), this.page.mouse.down()]);
  }

  release(): Promise<void> {
    return this.page.mouse.up();
  }

  async click(selector: string): Promise<void> {
    await this.press(selector);
    await this.release();
    await this.nextFrame();
  }

  collectGarbage(): Promise<void> {
    return this.run(() => void gc!());
  }

  async throttle(rate: number): Promise<void> {
    await this.session.send("Emulation.setCPUThrottlingRate", { rate });
  }
}

/** Loads `url` in a new tab, which has a process of its own. An error that the page reports is thrown. */
export async function withTab<T>(
  browser: Browser,
  url: string,
  use: (tab: Tab) => Promise<T>,
): Promise<T> {
  const [context] = browser.contexts();
  const page = await context.newPage();
  try {
    const failure = new Promise<never>((_, reject) => {
      page.on("pageerror", reject);
      page.on("crash", () => reject(new Error("The page crashed.")));
      page.on("console", (message) => {
        if (message.type() === "error") reject(new Error(message.text()));
      });
    });
    const visit = async (): Promise<T> => {
      await page.goto(url);
      return use(new Tab(browser, page, await context.newCDPSession(page)));
    };
    return await Promise.race([failure, visit()]);
  } finally {
    await page.close();
  }
}

/** Waits for the page's first contentful paint, and gives its time since navigation in ms. */
export function firstPaint(tab: Tab): Promise<number> {
  return tab.run(
    () =>
      new Promise<number>((resolve, reject) => {
        const timer = setTimeout(() => reject(new Error("The page painted nothing.")), 30_000);
        new PerformanceObserver((list) => {
          const [paint] = list.getEntriesByName("first-contentful-paint");
          if (!paint) return;
          clearTimeout(timer);
          resolve(paint.startTime);
        }).observe({ type: "paint", buffered: true });
      }),
  );
}
