import { describe, expect } from "vitest";
import { describeApp, type App } from "../support/index.js";

export { expectFaults, focused, notes, watchNode } from "../core/page.js";

export const SITE = new URL("fixtures/site.ts", import.meta.url);

const html =
  '<style>nav { position: fixed; top: 0; right: 0 } nav a { margin: 4px }</style><div id="app"></div>';

/** The site fixture in one mode. An address is what its router calls a place. */
export class Site {
  /** What goes before an address in a link. */
  readonly base: string;

  constructor(
    readonly app: App,
    readonly isHistory: boolean,
  ) {
    this.base = isHistory ? "/app" : "#";
  }

  /** Loads a new document at a path of the server. */
  async load(path: string) {
    await this.app.page.goto("about:blank");
    await this.app.page.goto(new URL(this.app.url).origin + path);
    await this.start();
  }

  open(address: string) {
    return this.load((this.isHistory ? "" : "/") + this.base + address);
  }

  async start() {
    await this.app.page.evaluate(() => Reflect.get(window, "appStarted"));
    await this.app.call("start", this.isHistory, "/app/");
    await this.app.call("show");
    await this.frames();
  }

  frames() {
    return this.app.page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  }

  go(address: string) {
    return this.app.call("navigate", address);
  }

  traverse(distance: number) {
    return this.app.page.evaluate((distance) => history.go(distance), distance);
  }

  entries() {
    return this.app.page.evaluate(() => history.length);
  }

  /** Waits until the URL holds this address and the outlet shows this text. */
  async expectAt(address: string, text: string) {
    const state = () =>
      this.app.page.evaluate(() => [
        location.href.slice(location.origin.length).replace(/^\/#/, "#"),
        document.querySelector("#view")!.textContent,
      ]);
    await expect.poll(state, { timeout: 10_000 }).toEqual([this.base + address, text]);
  }
}

/** Declares `tests` for each of the router's modes. */
export function describeSite(tests: (site: Site, app: App) => void, modes = ["hash", "history"]) {
  describeApp(
    SITE,
    (app) =>
      describe.each(modes)("%s mode", (mode) => tests(new Site(app, mode == "history"), app)),
    { html, everyPath: true },
  );
}
