import type { Page } from "playwright-core";
import type { Mode } from "../config/index.js";

/** How to mount a file. */
export interface MountOptions {
  /** The export to show in `#app`: a `Component` class, or a function that returns a node. */
  component?: string;
  /** The arguments of its constructor, or of the function. */
  args?: readonly unknown[];
  /** The page, or just its body. The default is `<div id="app"></div>`. */
  html?: string;
  /** The address to open, such as "/users/1?tab=posts". The default is the base of a page, or "/". */
  path?: string;
  /** What `storage` holds at the start. */
  storage?: Readonly<Record<string, string>>;
  /** The mode whose build-time constants the app gets. The default is "development". */
  mode?: Mode;
  /** Runs before the app loads: the time for `page.route` and `page.clock`. */
  beforeLoad?: (page: Page) => unknown;
}

/** Playwright's ways to find elements. Each gives a locator, to act on or to read from. */
export type Queries = Pick<
  Page,
  | "getByAltText"
  | "getByLabel"
  | "getByPlaceholder"
  | "getByRole"
  | "getByTestId"
  | "getByText"
  | "getByTitle"
  | "locator"
>;

/** An app that is running in a page of its own. The page closes when the test ends. */
export interface MountedApp extends Queries {
  /** Playwright's page, for the keyboard, the mouse, the clock and the network. */
  readonly page: Page;
  /** The text that the page shows, with each run of white space as one space. */
  text(): Promise<string>;
  /** The markup inside `#app`, or inside the body of a page that has no such element. */
  html(): Promise<string>;
  /** Every line that the app has logged. */
  logs(): Promise<string[]>;
  /** The errors so far, which then no longer fail the test. */
  takeErrors(): Promise<string[]>;
  /** Calls a function that the file exports. */
  call<Result = unknown>(name: string, ...args: unknown[]): Promise<Result>;
  /** Loads the page again, keeping its storage, and mounts a new instance. */
  reload(): Promise<void>;
  /** Takes the app off the page, running `onUnmount` and clean-ups. The page stays open. */
  unmount(): Promise<void>;
}
