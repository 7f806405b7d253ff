// Serves a fixture as a site with islands: a server writes each page, and the browser gets the rest.
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { createApp } from "../../glue/server/app/create-app.js";
import { openPage, type WatchedPage } from "../support/browser.js";
import { buildFixture, type Mode } from "../support/fixtures.js";
import { fileListener, listen, type Server } from "../support/serve.js";

const STATIC_HTML = '<!doctype html><html><head></head><body><div id="app"></div></body></html>';
const HTML = STATIC_HTML.replace(
  "</body>",
  `<script>window.written = [...document.querySelectorAll("#app :not(template)")]</script>
<script type="module">await import("/app.js"); window.loaded = true</script></body>`,
);

export function useSite(fixture: string, mode: Mode, data?: unknown) {
  let server: Server;
  const site = {
    wasm: Buffer.alloc(0) as Buffer,
    warnings: [] as string[],
    serverErrors: [] as string[],
    tab: undefined as unknown as WatchedPage,
    get: (path: string) => fetch(new URL(path, server.url)),
    async visit(path: string) {
      const { page } = site.tab;
      const response = await page.goto(new URL(path, server.url).href);
      expect(response!.status()).toBe(200);
      await page.waitForFunction("window.loaded");
      return page;
    },
    /** The server's elements that are no longer on the page. */
    replaced: () =>
      site.tab.page.evaluate(
        "written.filter((node) => !node.isConnected).map((node) => node.outerHTML)",
      ),
    /** Whether the browser's module holds this text, as a string or as a name. */
    ships: (text: string) =>
      site.wasm.includes(Buffer.from(text, "utf16le")) || site.wasm.includes(text),
  };

  beforeAll(async () => {
    const entry = new URL(`fixtures/${fixture}`, import.meta.url);
    const debug = mode === "debug";
    const { glue } = await buildFixture(entry, { debug, target: "server" });
    const built = await buildFixture(entry, { debug, hydrate: "islands" });
    Object.assign(site, { wasm: built.wasm, warnings: built.warnings });
    const url = `data:text/javascript;base64,${Buffer.from(glue).toString("base64")}`;
    const app = createApp(
      (await import(/* @vite-ignore */ url)).default,
      { html: HTML, staticHtml: STATIC_HTML },
      { onError: (error) => site.serverErrors.push((error as Error).message) },
    );
    const files = fileListener((path) => ({ "app.js": built.glue, "app.wasm": built.wasm })[path]);
    server = await listen(async (request, response) => {
      if (/\.\w+$/.test(request.url!)) return files(request, response);
      const page = app.render(request.url!, { data });
      response.writeHead(page.status, Object.fromEntries(page.headers)).end(await page.text());
    });
  }, 240_000);
  afterAll(() => server?.close());

  beforeEach(async () => {
    site.tab = await openPage();
  });
  afterEach(async () => {
    const errors = [...site.serverErrors.splice(0), ...site.tab.takeErrors()];
    await (site.tab.page.url() === "about:blank" ? site.tab.page : site.tab).close();
    expect(errors).toEqual([]);
  });
  return site;
}
