import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { packageRoot } from "../../tools/package-root.js";
import { page as indexPage } from "../support/sample-app.js";
import { tempFolder, writeFiles } from "../support/index.js";
import { serve, startNode, visit } from "./support.js";

const ENTRY = "assembly/index.ts";

const site = (word: string) => `
import { Component, Element, Router, RouterMode, button, div, h1, island, p, pageData, resource } from "mote-dom";
import { SITE } from "./build-constants";
/** @from ../shout.js */
declare function shout(text: string): string;
class Data { name: string = ""; }
class Clicks extends Component {
  count: i32 = 0;
  render(): Element {
    return button().add(SITE, this.count).on("click", () => { this.count++; this.update(); });
  }
}
function checked(name: string): string {
  assert(name != "/${word}", "Bad name");
  return name;
}
const router = new Router(RouterMode.History, "/app")
  .route("/live", () => div().add(h1().text("${word}"), island(new Clicks())))
  .route("/names/:name", () => h1().text(shout(SITE + checked(pageData<Data>().name))))
  .route("/fetched", () => p().text(resource<Data>(() => "/api/user").value.get()?.name ?? "Waiting"))
  .notFound(() => p().text("Lost"));
div().add(router.outlet()).render("app");
`;

test("dev --server renders pages with their data, statuses and islands", async () => {
  const folder = tempFolder({
    "index.html": indexPage(),
    "shout.js": "export const shout = (text) => text.toUpperCase();",
    "mote.config.ts": `export default {
      base: "/app/",
      constants: { SITE: "é" },
      prerender: {
        data: (url, path) => ({ name: path.slice(6) }),
        resources: () => ({ "/api/user": { name: "Given" } }),
      },
    };`,
    [ENTRY]: "export const",
  });
  const dev = await serve(folder, "dev", "--server");
  const app = await visit(`${dev.url}live`);
  await app.overlayShows("assembly/index.ts:1:");
  await app.page.waitForLoadState("networkidle");
  expect(await app.page.evaluate("performance.getEntriesByType('navigation')[0].type")).toBe(
    "navigate",
  );
  writeFiles(folder, { [ENTRY]: site("one") });
  await app.shows("h1", "one");
  await app.page.waitForLoadState("networkidle");
  await app.page.click("button");
  await app.shows("button", "é1");

  const get = async (path: string) => {
    const response = await fetch(dev.url + path);
    return [response.status, await response.text()] as const;
  };
  expect(await get("nowhere")).toEqual([404, expect.stringContaining("<p>Lost</p>")]);
  expect(await get("fetched")).toEqual([200, expect.stringContaining("<p>Given</p>")]);
  const [status, html] = await get("names/ada");
  expect([status, html]).toEqual([200, expect.stringContaining("<h1>É/ADA</h1>")]);
  expect(html).not.toContain("/assembly/index.ts");

  const trapped = await visit(`${dev.url}names/one`);
  await trapped.overlayShows("Bad name");
  expect(await trapped.overlay()).toContain("> 14 |   assert(");
  await dev.prints("> 14 |");
  expect((await get("names/one"))[0]).toBe(500);

  writeFiles(folder, { [ENTRY]: site("two") });
  await trapped.shows("h1", "É/ONE");
  await app.shows("h1", "two");
  await app.shows("button", "é1");

  writeFiles(folder, { "shout.js": 'export const shout = (text) => text + "!";' });
  await trapped.shows("h1", "é/one!");
});

test("loadDevApp gives a server of one's own the same edits", async () => {
  const lib = (path: string) => JSON.stringify(pathToFileURL(join(packageRoot, "lib", path)));
  const source = (word: string) => `
    import { button, div, h1, pageData, signal } from "mote-dom";
    class Data { name: string = ""; }
    const clicks = signal(0);
    div().add(
      h1().text("${word} " + pageData<Data>().name),
      button().text(() => clicks.get()).on("click", () => clicks.set(clicks.get() + 1)),
    ).render("app");`;
  const folder = tempFolder({
    "index.html": indexPage('<title>First</title><link rel="stylesheet" href="./style.css">'),
    "style.css": "h1 { color: rgb(1, 2, 3) }",
    "public/data.json": "[1]",
    [ENTRY]: source("Hello,"),
    "server.mjs": `
      import { createServer } from "node:http";
      import { loadDevApp } from ${lib("tools/dev/index.js")};
      import { send } from ${lib("glue/server/app/index.js")};
      const app = await loadDevApp(".", { port: 0 });
      const server = createServer(({ url }, response) => {
        send(app.asset(url) ?? app.render(url, { data: { name: url.slice(7) } }), response);
      }).listen(0, "127.0.0.1", () => console.log("Mine is at http://127.0.0.1:" + server.address().port));`,
  });
  const own = await startNode(folder, ["server.mjs"]);
  expect(await (await fetch(`${own.url}/data.json`)).json()).toEqual([1]);
  const app = await visit(`${own.url}/users/Ada`);
  await app.page.waitForLoadState("networkidle");
  await app.page.click("button");
  await app.shows("button", "1");
  expect(await app.page.evaluate("getComputedStyle(document.querySelector('h1')).color")).toBe(
    "rgb(1, 2, 3)",
  );

  writeFiles(folder, { [ENTRY]: source("Goodbye,") });
  await app.shows("h1", "Goodbye, Ada");
  await app.shows("button", "1");
  writeFiles(folder, { "index.html": indexPage("<title>Second</title>") });
  await app.shows("title", "Second");
  expect(app.errors).toEqual([]);
});
