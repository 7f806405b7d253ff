import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { listFiles, readText, staticHost, watchedVisit } from "../prerender/sites.js";
import { buildExample, modes, needsChromium } from "../support/index.js";

const WITH_ISLAND = "posts/bakers-percentages/";
const PAGES = ["", "about/", WITH_ISLAND, "posts/cold-proof/", "posts/focaccia/", "posts/starter/"];

describe.each(modes)("web/blog (%s)", (mode) => {
  let dist;
  beforeAll(async () => {
    dist = await buildExample("blog", { debug: mode === "debug" });
  });

  async function visit() {
    const server = await staticHost(dist);
    const watched = await watchedVisit(server);
    const code = [];
    watched.page.on("request", (request) =>
      code.push(...(/\.(js|wasm)$/.exec(request.url())?.slice(1) ?? [])),
    );
    return { ...watched, url: server.url, code };
  }

  test("has a file for each page", () => {
    const pages = listFiles(dist).filter((name) => name.endsWith(".html"));
    const expected = [...PAGES, "latest/"].map((path) => `${path}index.html`);
    expect(pages).toEqual(["404.html", ...expected].sort());
    expect(readText(dist, WITH_ISLAND, "index.html")).toContain('src="../../assets/');
    expect(readText(dist, "404.html")).toContain('href="/assets/');
  });

  test("is readable, styled and linked with script off", async (running) => {
    needsChromium(running, "a switch for script");
    const { page: tab, url } = await visit();
    const context = await tab.context().browser().newContext({ javaScriptEnabled: false });
    onTestFinished(() => context.close());
    const page = await context.newPage();
    await page.goto(url);
    expect(await page.title()).toBe("Posts · Slow Loaf");
    expect(await page.locator("article").count()).toBe(4);
    expect(await page.$eval("header", (header) => getComputedStyle(header).display)).toBe("flex");

    await page.click("text=Every recipe is four numbers");
    await page.waitForURL(url + WITH_ISLAND);
    expect(await page.title()).toBe("Every recipe is four numbers · Slow Loaf");
    expect(await page.locator("dd").allTextContents()).toEqual([
      "1000 g",
      "720 g",
      "200 g",
      "20 g",
    ]);
    await page.click("text=About");
    await page.waitForURL(`${url}about/`);
    expect(await page.textContent("nav [aria-current]")).toBe("About");

    await page.goto(`${url}latest`, { waitUntil: "commit" });
    await page.waitForURL(url + WITH_ISLAND);
    await page.goto(`${url}posts/no/such/post`);
    expect(await page.textContent("h1")).toBe("Only crumbs here");
    expect(await page.$eval("body", (body) => getComputedStyle(body).margin)).toBe("0px");
  });

  test.each([
    [WITH_ISLAND, ["1500 g", "1080 g", "300 g", "30 g"], "3"],
    ["posts/focaccia/", ["2000 g", "1700 g", "400 g", "40 g"], "4"],
  ])("the island of %s works in the server's nodes", async (path, weights, loaves) => {
    const { page, url, code, errors } = await visit();
    await page.goto(url + path);
    await page.getByLabel("Loaves").scrollIntoViewIfNeeded();
    await page.getByLabel("Loaves").fill(loaves);
    await expect
      .poll(() => page.locator("dd").allTextContents(), { timeout: 15_000 })
      .toEqual(weights);
    expect(await page.evaluate("removed")).toEqual([]);
    expect(code).toEqual(["js", "wasm"]);
    expect(errors).toEqual([]);
  });

  test("a page with no island asks for no script and no wasm", async () => {
    const { page, url, code, errors } = await visit();
    for (const path of ["", "about/", "posts/cold-proof/", "posts/starter/"]) {
      await page.goto(url + path);
      expect(await page.locator("script, link[rel*=preload]").count()).toBe(0);
    }
    expect(code).toEqual([]);
    expect(errors).toEqual([]);
  });

  test("the browser's code has the island's text, and none of the static text", () => {
    const files = readdirSync(join(dist, "assets")).filter((name) => /\.(wasm|js)$/.test(name));
    const read = (name) => readFileSync(join(dist, "assets", name));
    const holds = (name, text) =>
      ["utf16le", "utf8"].some((encoding) => read(name).includes(Buffer.from(text, encoding)));
    const wasm = files.find((name) => name.endsWith(".wasm"));
    for (const text of ["Dough calculator", "Hydration"]) expect(holds(wasm, text)).toBe(true);

    // The first words of every longer text on every page.
    const html = [...PAGES.map((path) => `${path}index.html`), "404.html"]
      .map((path) => readText(dist, path).replace(/<(style|script)[^]*?<\/\1>/g, ""))
      .join();
    const texts = [...new Set(html.match(/(?<=>)[A-Z][\w ,.']{13}/g))];
    expect(texts.length).toBeGreaterThan(30);
    expect(texts.filter((text) => files.some((name) => holds(name, text)))).toEqual([]);
  });
});
