import { basename } from "node:path";
import type { Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect } from "vitest";
import { openPage, type WatchedPage } from "./browser.js";
import { serveExample } from "./examples.js";
import { buildFixture, fixturePath, modes } from "./fixtures.js";
import { fileListener, listen, type Content, type Server } from "./serve.js";

/** The app under test. Each test gets a fresh page behind the same object. */
export interface App extends Omit<WatchedPage, "close"> {
  readonly debug: boolean;
  /** The address of the page. */
  url: string;
  /** Calls one of the fixture's exports, which the page holds as `window.app`. */
  call<Result = unknown>(name: string, ...args: unknown[]): Promise<Result>;
  /** Loads the page again, keeping its storage, and waits for the app to start. */
  reload(): Promise<void>;
}

export interface AppOptions {
  /** The page, or just its body. The default is `<div id="app"></div>`. */
  html?: string;
  /** Added to every response. */
  headers?: Record<string, string>;
  /** More files to serve, by path. `app.js` and `app.wasm` are the fixture. */
  files?: Record<string, Content>;
  /** Answers a visit to any path with the page, as the server of a single-page app does. */
  everyPath?: boolean;
  /** Compile-time constants. */
  constants?: Record<string, number>;
  /** Runs on each fresh page before the app loads. */
  beforeLoad?: (page: Page) => unknown;
}

const MAIN_SCRIPT = `window.appStarted = import("./app.js").then((app) => { window.app = app; });`;

/** Declares `tests` once for each mode, against a page that runs one AssemblyScript file. */
export function describeApp(
  fixture: string | URL,
  tests: (app: App) => void,
  options: AppOptions = {},
): void {
  const entry = fixturePath(fixture);
  const { html = '<div id="app"></div>', headers, constants, beforeLoad } = options;
  const start = /^\s*<!doctype/i.test(html) ? "" : "<!doctype html><body>";

  const serve = async (debug: boolean): Promise<Server> => {
    const { wasm, glue } = await buildFixture(entry, { debug, constants });
    const files: Record<string, Content> = {
      "index.html": `${start}${html}<script type="module" src="/main.js"></script>`,
      "main.js": MAIN_SCRIPT,
      "app.js": glue,
      "app.wasm": wasm,
      ...options.files,
    };
    const answer = fileListener((path) => files[path], headers);
    return listen((request, response) => {
      if (options.everyPath && request.headers.accept?.includes("text/html")) request.url = "/";
      answer(request, response);
    });
  };
  const started = (page: Page) => page.evaluate(() => Reflect.get(window, "appStarted"));
  describeServed(basename(entry), serve, started, tests, beforeLoad);
}

/** Declares `tests` once for each mode, against `web/<name>` as `mote-dom build` builds it. */
export function describeExample(
  name: string,
  tests: (app: App) => void,
  { beforeLoad }: Pick<AppOptions, "beforeLoad"> = {},
): void {
  const serve = (debug: boolean) => serveExample(name, { debug });
  // An example has no hook that says it started. Playwright's locators wait for what it renders.
  describeServed(`web/${name}`, serve, async () => undefined, tests, beforeLoad);
}

function describeServed(
  title: string,
  serve: (debug: boolean) => Promise<Server>,
  started: (page: Page) => Promise<unknown>,
  tests: (app: App) => void,
  beforeLoad: AppOptions["beforeLoad"],
): void {
  describe.each(modes)(`${title} (%s)`, (mode) => {
    let server: Server | undefined;
    let watched: WatchedPage;
    const app = {
      debug: mode === "debug",
      call: (name, ...args) =>
        app.page.evaluate(([name, args]) => Reflect.get(window, "app")[name](...args), [
          name,
          args,
        ] as const),
      async reload() {
        await app.page.reload();
        await started(app.page);
      },
    } as App;

    beforeAll(async () => {
      server = await serve(app.debug);
      app.url = server.url;
    });
    afterAll(() => server?.close());

    beforeEach(async () => {
      watched = await openPage();
      Object.assign(app, watched);
      await beforeLoad?.(app.page);
      await app.page.goto(app.url);
      await started(app.page);
    });
    afterEach(async () => {
      // A round trip lets the page's last messages arrive.
      await app.page.evaluate(() => undefined).catch(() => undefined);
      await watched.close();
      expect(app.errors, "errors that the test did not take with app.takeErrors()").toEqual([]);
    });

    tests(app);
  });
}
