import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SCRIPT_TAG, page } from "../support/sample-app.js";
import { hashPaths } from "../support/cache.js";
import { modes, networkNotices, tempFolder, writeFiles } from "../support/index.js";
import { build, failure, listFiles, readText, staticHost, watchedVisit } from "./sites.js";

const PATIENCE = { timeout: 15_000 };

const SHOP = {
  "index.html": page('<link rel="stylesheet" href="/style.css"><link rel="icon" href="/i.svg">'),
  "style.css": "h1 { top: 7px }",
  "public/i.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  "assembly/index.ts": `
    import { Router, RouterMode, a, button, div, h1, p, pageData, resource, signal } from "mote-dom";
    class Data { note: string = ""; }
    const clicks = signal(0);
    const router: Router = new Router(RouterMode.History, "/my shop")
      .route("/", () => [h1().text("Home"), router.link("/items/café au lait").text("Coffee")])
      .route("/items/:name", (match) => {
        assert(pageData<Data>().note != "trap", "sold out");
        const stock = resource<string>(() => "/api/stock");
        return [h1().text(match.param("name")), p().text(() => stock.value.get())];
      })
      .route("/old", () => router.redirect("/items/tea"))
      .notFound(() => h1().text("Missing"));
    div().add(
      router.link("/").text("Start"),
      a().href("/my shop/gone").text("Gone"),
      button().text(clicks).on("click", () => clicks.update((n) => n + 1)),
      div().id("note").text(pageData<Data>().note),
      router.outlet(),
    ).render("app");`,
  "mote.config.ts": `export default {
    base: "my shop",
    prerender: {
      routes: async () => ["/old"],
      data: async (url: URL, path: string) => ({ note: url.pathname + " is " + path }),
      resources: () => ({ "/api/stock": "3 left" }),
    },
  };`,
};

test.each(modes)("an app with routes is adopted whole under a sub-path (%s)", async (mode) => {
  const folder = tempFolder(SHOP);
  const output = await build(folder, "--prerender", ...(mode === "debug" ? ["--debug"] : []));
  const dist = join(folder, "dist");
  expect(output).toContain("Broken link to /gone (linked from /): no route matches it.");
  expect(listFiles(dist).filter((name) => !name.endsWith(".map"))).toEqual([
    "404.html",
    "assets/index.css",
    "assets/index.js",
    "assets/index.wasm",
    "i.svg",
    "index.html",
    "items/café au lait/index.html",
    "items/tea/index.html",
    "old/index.html",
  ]);
  expect(readText(dist, "items/tea/index.html")).toContain('href="/my%20shop/i.svg"');

  const server = await staticHost(dist, "/my shop/");
  const { page, errors, takeErrors } = await watchedVisit(server);
  const clickWorks = () =>
    expect
      .poll(() => page.click("button").then(() => page.textContent("button")), PATIENCE)
      .not.toBe("0");
  await page.goto(`${server.url}my shop/old`, { waitUntil: "commit" });
  await page.waitForURL("**/items/tea/");
  await clickWorks();
  expect(await page.textContent("#note")).toBe("/my%20shop/items/tea is /items/tea");
  expect(await page.textContent("p")).toBe("3 left");
  expect(await page.$eval("h1", (h1) => getComputedStyle(h1).top)).toBe("7px");
  expect(await page.evaluate("removed")).toEqual([]);

  // The count survives, so these load no document.
  const count = await page.textContent("button");
  await page.click("text=Start");
  expect(await page.textContent("h1")).toBe("Home");
  expect(await page.textContent("button")).toBe(count);
  await page.goto(`${server.url}my shop/items/café au lait`);
  expect(await page.textContent("h1")).toBe("café au lait");
  expect(errors).toEqual([]);

  await page.goto(`${server.url}my shop/no/such/page`);
  await clickWorks();
  expect(await page.textContent("h1")).toBe("Missing");
  expect(takeErrors()).toEqual(networkNotices(expect.stringContaining("404")));
});

test("each failure says why, and leaves the last dist/ whole", async () => {
  const folder = tempFolder({ ...SHOP, "dist/index.html": "last" });
  const before = hashPaths([join(folder, "dist")]);
  const withConfig = (text) => {
    writeFiles(folder, { "mote.config.ts": `export default ${text};` });
    return failure(folder, "--prerender", "--debug");
  };
  const withData = (data) => withConfig(`{ base: "/my shop/", prerender: { data: ${data} } }`);

  expect(await withData('() => ({ note: "trap" })')).toMatch(
    /Cannot prerender \/items\/café au lait \(linked from \/\): .*sold out/,
  );
  expect(await withData('() => { throw new Error("offline"); }')).toContain(
    "prerender.data failed for / (the entry): offline",
  );
  expect(await withConfig("{}")).toMatch(/base is \/, but the router .* at \/my%20shop\//);
  expect(hashPaths([join(folder, "dist")])).toBe(before);
  expect(readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([]);
});

test("a base element gives the base, and the URLs of assets start from it", async () => {
  const folder = tempFolder({
    ...SHOP,
    "index.html": page('<base href="/my shop/"><link rel="icon" href="/i.svg">'),
    "mote.config.ts": "export default { islands: true };",
  });
  await build(folder, "--prerender", "--debug");
  expect(readText(folder, "dist/items/café au lait/index.html")).toContain('href="./i.svg"');
});

test("a router in hash mode gives only the entry", async () => {
  const folder = tempFolder({
    "index.html": page(),
    "assembly/index.ts": `import { Router, a, div } from "mote-dom";
      const router: Router = new Router()
        .route("/", () => "Welcome")
        .notFound(() => "Missing");
      div().add(router.link("/home"), a().href("/plain"), router.outlet()).render("app");`,
  });
  await build(folder, "--prerender", "--debug");
  expect(listFiles(join(folder, "dist")).filter((name) => /html$/.test(name))).toEqual([
    "index.html",
  ]);
  expect(readText(folder, "dist/index.html")).toMatch(/src="\.\/assets\/[^]*Welcome/);
});

const STILL = `import { Component, Element, a, div, head, render, title } from "mote-dom";
  class Card extends Component {
    render(): Element {
      return div().css("color: teal").add(head(title().text("Card")), a().href("/other").text(1.5));
    }
  }
  render("app", new Card());`;

test("an app with nothing live ships no wasm and no script", async () => {
  const folder = tempFolder({ "index.html": page(), "assembly/index.ts": STILL });
  const flags = ["--prerender", "--budget", "1"];
  expect(await build(folder, ...flags)).toContain("No page needs wasm or script.");
  expect(listFiles(join(folder, "dist"))).toEqual(["index.html"]);
  expect(readText(folder, "dist/index.html")).toMatch(/<a href="\/other">1\.5<\/a>/);
  expect(readText(folder, "dist/index.html")).not.toMatch(/<script|modulepreload/);
});

test("a keyed list with no handler is not live", async () => {
  const folder = tempFolder({
    "index.html": page(),
    "assembly/index.ts": `import { each, li, ul } from "mote-dom";
      ul().add(each(() => ["a", "b"], (s) => s, (s) => li().text(s)), li().key(1)).render("app");`,
  });
  expect(await build(folder, "--prerender")).toContain("No page needs wasm or script.");
  expect(readText(folder, "dist/index.html")).toContain("<li>a</li><li>b</li>");
});

test("an onMount keeps the script, unless the configuration makes the app static", async () => {
  const folder = tempFolder({
    "index.html": page(
      '<link rel="stylesheet" href="/style.css">',
      `${SCRIPT_TAG}<script type="module" src="/own.js"></script>`,
    ),
    "style.css": "#app { top: 7px }",
    "own.js": 'console.log("own script");',
    "assembly/index.ts": STILL.replace(
      "render():",
      'onMount(): void { render("app", div()); }\n$&',
    ),
  });
  await build(folder, "--prerender");
  expect(listFiles(join(folder, "dist"))).toContain("assets/index.wasm");

  writeFiles(folder, {
    "mote.config.mjs": "export default { islands: true }; setInterval(() => {}, 1000);",
  });
  await build(folder, "--prerender", "--debug");
  expect(listFiles(join(folder, "dist"))).not.toContain("assets/index.wasm");
  const server = await staticHost(join(folder, "dist"), "/any/where/");
  const watched = await watchedVisit(server);
  await watched.page.goto(`${server.url}any/where/`);
  await expect.poll(() => watched.logs, PATIENCE).toEqual(["own script"]);
  expect(
    await watched.page.$eval("#app", (app) => [app.textContent, getComputedStyle(app).top]),
  ).toEqual(["1.5", "7px"]);
  expect(watched.errors).toEqual([]);
});
