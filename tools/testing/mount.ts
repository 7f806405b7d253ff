import { basename } from "node:path";
import type { Page } from "playwright-core";
import { onTestFinished } from "vitest";
import { isMarkupFile } from "../files/markup-name.js";
import { BuildError } from "../files/build-error.js";
import { nearest } from "../files/nearest.js";
import { sharedBrowser } from "./browser.js";
import { callExport, exportNames, unmountApps } from "./in-page.js";
import type { CallbackMark, ExportKind } from "./in-page.js";
import { bundleForTest } from "./page-bundle.js";
import { PageConsole } from "./page-console.js";
import { serveBundle } from "./page-server.js";
import type { MountOptions, MountedApp } from "./types.js";

/** A locator gives up after this many milliseconds, so that its message comes before Vitest's. */
const ACTION_TIMEOUT = 5000;
const LOAD_TIMEOUT = 30_000;

const OPTIONS: (keyof MountOptions)[] = [
  "component",
  "args",
  "html",
  "path",
  "storage",
  "mode",
  "beforeLoad",
];

export async function mountFile(file: string, options: MountOptions): Promise<MountedApp> {
  checkOptions(file, options);
  const cleanUps = untilTestEnds();
  const [bundle, browser] = await Promise.all([bundleForTest(file, options), sharedBrowser()]);
  const { origin, close } = await serveBundle(bundle);
  cleanUps.push(close);

  const localStorage = Object.entries(options.storage ?? {}).map(([name, value]) => ({
    name,
    value,
  }));
  const storageState = {
    cookies: [],
    origins: localStorage.length ? [{ origin, localStorage }] : [],
  };
  const context = await browser.newContext({ baseURL: origin, storageState });
  cleanUps.push(() => context.close());
  context.setDefaultTimeout(ACTION_TIMEOUT);
  context.setDefaultNavigationTimeout(LOAD_TIMEOUT);
  const page = await context.newPage();
  const output = new PageConsole(page, bundle.root);
  cleanUps.push(() => output.throwErrors());
  const call = await caller(page, output, basename(file));

  const start = async (navigate: () => Promise<unknown>): Promise<void> => {
    const failed = page.waitForEvent("pageerror", { timeout: 0 }).catch(() => undefined);
    await navigate();
    await Promise.race([failed, appStarted(page)]);
    await output.throwErrors();
    // The entry of a `.mote` file has rendered it already.
    if (options.component === undefined || isMarkupFile(file)) return;
    await call("components", options.component, options.args);
  };
  await options.beforeLoad?.(page);
  await start(() => page.goto(origin + (options.path ?? bundle.base)));

  return {
    page,
    getByAltText: page.getByAltText.bind(page),
    getByLabel: page.getByLabel.bind(page),
    getByPlaceholder: page.getByPlaceholder.bind(page),
    getByRole: page.getByRole.bind(page),
    getByTestId: page.getByTestId.bind(page),
    getByText: page.getByText.bind(page),
    getByTitle: page.getByTitle.bind(page),
    locator: page.locator.bind(page),
    text: async () => (await page.locator("body").innerText()).replace(/\s+/g, " ").trim(),
    html: () => page.evaluate('(document.getElementById("app") ?? document.body).innerHTML'),
    logs: () => output.catchUp().then(() => [...output.logs]),
    takeErrors: () => output.takeErrors(),
    call: (name, ...args) => call("others", name, args) as Promise<never>,
    reload: () => start(() => page.reload()),
    unmount: () => page.evaluate(unmountApps).then(() => output.throwErrors()),
  };
}

function checkOptions(file: string, options: MountOptions): void {
  for (const key of Object.keys(options)) {
    if (!OPTIONS.includes(key as keyof MountOptions)) {
      throw new BuildError(`mount has no option "${key}". ${suggest(key, OPTIONS)}`);
    }
  }
  if (options.args && options.component === undefined && !isMarkupFile(file)) {
    throw new BuildError('The option "args" needs "component", the export to pass them to.');
  }
  if (options.path !== undefined && !options.path.startsWith("/")) {
    throw new BuildError(`The option "path" must start with "/", but is "${options.path}".`);
  }
}

function suggest(word: string, names: string[]): string {
  if (!names.length) return "There are none.";
  const near = nearest(word, names);
  return near ? `Did you mean "${near}"?` : `There are: ${names.join(", ")}.`;
}

/** Gives a list of steps that run, last first, when the test ends. */
function untilTestEnds(): (() => unknown)[] {
  const steps: (() => unknown)[] = [];
  const finish = async (): Promise<void> => {
    if (!steps.length) return;
    try {
      await steps.pop()!();
    } finally {
      await finish();
    }
  };
  try {
    onTestFinished(finish);
  } catch {
    throw new BuildError("Call mount in a test or in beforeEach: an app lasts for one test.");
  }
  return steps;
}

async function appStarted(page: Page): Promise<void> {
  await page.waitForFunction("globalThis.moteApps", null, { polling: 5, timeout: LOAD_TIMEOUT });
}

type Caller = (kind: ExportKind, name: string, args?: readonly unknown[]) => Promise<unknown>;

/** Gives the function that calls an export. The test's own functions become callbacks. */
async function caller(page: Page, output: PageConsole, fileName: string): Promise<Caller> {
  const callbacks: ((...args: unknown[]) => unknown)[] = [];
  await page.exposeFunction("moteCallBack", (id: number, args: unknown[]) => {
    callbacks[id](...args);
  });
  const mark = (value: unknown): unknown => {
    if (typeof value === "function") {
      return { moteCallback: callbacks.push(value as () => unknown) - 1 } satisfies CallbackMark;
    }
    if (Array.isArray(value)) return value.map(mark);
    if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mark(item)]));
  };

  return async (kind, name, args = []) => {
    const names = await page.evaluate(exportNames, kind);
    if (!names.includes(name)) {
      const what = kind === "components" ? "component" : "function";
      throw new BuildError(`${fileName} exports no ${what} "${name}". ${suggest(name, names)}`);
    }
    const result = await page.evaluate(callExport, [kind, name, mark(args)] as const);
    await output.throwErrors();
    return result;
  };
}
