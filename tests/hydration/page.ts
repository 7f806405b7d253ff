import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";
import { createApp } from "../../glue/server/app/create-app.js";
import { installDescribeDOM } from "../core/describe-dom.js";
import { buildFixture, fileListener, listen, modes, openPage } from "../support/index.js";
import type { Server, WatchedPage } from "../support/index.js";

const INDEX = `<!doctype html><html><head><meta charset="utf-8"><title>Own</title></head><body>
<div id="app">Loading</div><div id="side"><p>first</p> </div><div id="loose">static </div></body></html>`;

const FILES: Record<string, string> = {
  "counted.js": "window.counted = (window.counted || 0) + 1;",
  "dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
  "user.json": '{ "name": "fetched" }',
  "note.txt": "a note",
};

export interface Visit {
  data?: unknown;
  resources?: Record<string, unknown>;
  /** Stands for whatever changes the HTML on its way. */
  edit?: (html: string) => string;
}

export interface Site extends WatchedPage {
  debug: boolean;
  /** The paths that the page has asked for. */
  requests: string[];
  serverErrors: string[];
  /** What the server answers. */
  render(visit: Visit): Promise<Response>;
  /** Opens the server's page. The app does not load until `start`. */
  visit(visit: Visit): Promise<void>;
  /** Loads the app. Gives the tags of the server's elements that left the body, and of new ones. */
  start(): Promise<{ removed: string[]; added: string[] }>;
}

/** Declares `tests` once for each mode, against a fixture that is built for server and browser. */
export function describeSite(fixture: string, tests: (site: Site) => void): void {
  const entry = new URL(fixture, import.meta.url);
  describe.each(modes)(`${fixture} (%s)`, (mode) => {
    const site = { debug: mode == "debug", serverErrors: [] as string[] } as Site;
    let server: Server;
    let html = "";
    let watched: WatchedPage | undefined;

    beforeAll(async () => {
      const { debug } = site;
      const { glue, wasm } = await buildFixture(entry, { debug, hydrate: "page" });
      const built = await buildFixture(entry, { debug, target: "server" });
      const module = await import(`data:text/javascript,${encodeURIComponent(built.glue)}`);
      const app = createApp(
        module.default,
        { html: INDEX },
        { onError: (error) => site.serverErrors.push(`${error}`) },
      );
      site.render = async ({ data, resources }) => app.render("/", { data, resources });
      server = await listen(
        fileListener((path) => {
          site.requests.push(path);
          return { "index.html": html, "app.js": glue, "app.wasm": wasm, ...FILES }[path];
        }),
      );
    });
    afterAll(() => server?.close());

    site.visit = async (visit) => {
      const response = await site.render(visit);
      expect(response.status).toBe(200);
      html = (visit.edit ?? String)(await response.text());
      Object.assign(site, (watched = await openPage()), { requests: [] });
      await installDescribeDOM(site.page);
      await site.page.goto(server.url);
    };
    site.start = () =>
      site.page.evaluate(`(async () => {
        const before = [...document.body.querySelectorAll("*")];
        window.app = await import("/app.js");
        const tags = (elements) => elements.map((element) => element.localName);
        const after = [...document.body.querySelectorAll("*")];
        return {
          removed: tags(before.filter((element) => !after.includes(element))),
          added: tags(after.filter((element) => !before.includes(element))),
        };
      })()`);

    afterEach(async () => {
      if (!watched) return;
      await watched.page.evaluate(() => undefined);
      await watched.close();
      watched = undefined;
      expect(site.errors, "errors that the test did not take").toEqual([]);
    });

    tests(site);
  });
}

/** What `start` gives when every element was adopted. */
export const ADOPTED = { removed: [], added: [] };
