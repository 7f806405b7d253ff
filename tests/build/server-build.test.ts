import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadApp } from "../../glue/server/app/index.js";
import { build, failure, listFiles, readText, watchedVisit } from "../prerender/sites.js";
import {
  fileListener,
  folderReader,
  listen,
  modes,
  tempFolder,
  writeFiles,
} from "../support/index.js";
import { page } from "../support/sample-app.js";

const APP = {
  "index.html": page('<link rel="icon" href="/i.svg">'),
  "public/i.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  "mote.config.ts": 'export default { base: "/app" };',
  "node_modules/shout/package.json": '{ "main": "index.js" }',
  "node_modules/shout/index.js": "exports.shout = (text) => text.toUpperCase();",
  "chart.css": "body { top: 7px }",
  "chart.js": `import "./chart.css";
    import { twice } from "./assembly/index.ts";
    const { body } = window.document;
    export const chart = { draw: (n) => void (body.dataset.drawn = twice(n)) };`,
  "assembly/index.ts": `
    import { Component, Element, Router, RouterMode, button, h1, pageData, render } from "mote-dom";
    /** @from shout */
    declare function shout(text: string): string;
    /** @from ../chart.js chart.draw */
    declare function draw(n: i32): void;
    export function twice(n: i32): i32 { return 2 * n; }
    class Data { name: string = ""; }
    class Chart extends Component {
      render(): Element {
        return button().text(shout(pageData<Data>().name)).on("click", () => draw(21));
      }
    }
    const router: Router = new Router(RouterMode.History, "/app")
      .route("/deep/chart", () => new Chart())
      .route("/early", () => { draw(1); return h1(); })
      .route("/old", () => router.redirect("/deep/chart"))
      .notFound(() => h1().text("Missing"));
    render("app", router.outlet());`,
};

test.each(modes)("--server writes a dist/ that renders and hydrates alone (%s)", async (mode) => {
  const folder = tempFolder(APP);
  const output = await build(folder, "--server", ...(mode === "debug" ? ["--debug"] : []));
  expect(output).toContain(".wasm");
  expect(output).not.toContain("app.mjs");
  const dist = tempFolder();
  cpSync(join(folder, "dist"), dist, { recursive: true });
  rmSync(folder, { recursive: true });
  expect(listFiles(dist).filter((name) => !name.endsWith(".map"))).toEqual([
    "client/assets/index.css",
    "client/assets/index.js",
    "client/assets/index.wasm",
    "client/i.svg",
    "server/app.mjs",
    "server/page.json",
  ]);
  expect(JSON.parse(readText(dist, "server/page.json"))).toEqual({
    html: expect.stringContaining('href="/app/i.svg"'),
    base: "/app/",
  });

  const faults = [];
  const app = await loadApp(dist, { onError: (error) => faults.push(String(error)) });
  expect((await app.render("/app/none")).status).toBe(404);
  expect((await app.render("/app/early")).status).toBe(500);
  expect(faults).toEqual([
    expect.stringMatching(/chart\.js" cannot be loaded on a server.*window/),
  ]);

  const read = folderReader(join(dist, "client"));
  const files = fileListener((path) => read(path.slice("app/".length)));
  const server = await listen(async (request, response) => {
    if (/\.\w+$/.test(request.url)) return files(request, response);
    const answer = await app.render(request.url, { data: { name: "<ada>" } });
    response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.text());
  });
  const { page, errors } = await watchedVisit(server);
  const response = await page.goto(`${server.url}app/old`);
  expect(await response.text()).toContain("<button>&lt;ADA&gt;</button>");
  const drawn = () => page.click("button").then(() => page.getAttribute("body", "data-drawn"));
  await expect.poll(drawn, { timeout: 15_000 }).toBe("42");
  expect(await page.evaluate("removed")).toEqual([]);
  expect(errors).toEqual([]);
});

test("with islands, only a page that has one loads the app", async () => {
  const folder = tempFolder({
    "index.html": page(),
    "assembly/index.ts": `
      import { Component, Element, button, div, island, pageData } from "mote-dom";
      class Live extends Component {
        render(): Element { return button().on("click", () => this.update()); }
      }
      div().add("Text", pageData<string>() == "live" ? island(new Live()) : null).render("app");`,
  });
  await build(folder, "--server", "--debug");
  const app = await loadApp(join(folder, "dist"));
  const html = async (data) => (await app.render("/", { data })).text();
  expect(await html("live")).toMatch(/<script type="module"[^>]* src="\/assets\//);
  expect(await html("still")).not.toContain("<script");

  writeFiles(folder, {
    "index.html": page("", '<script type="module" src="/main.js"></script>'),
    "main.js": 'import { one } from "./assembly/index.ts"; one();',
    "assembly/index.ts": `${readText(folder, "assembly/index.ts")}\nexport function one(): void {}`,
  });
  expect(await failure(folder, "--server", "--debug")).toContain("gets none of the exports");
});
