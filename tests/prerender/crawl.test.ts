import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Crawl } from "../../tools/prerender/crawl.js";
import { SiteFolder } from "../../tools/prerender/site-folder.js";
import { tempFolder, writeFiles } from "../support/index.js";
import { listFiles, readText } from "./sites.js";

const links = (...hrefs) => hrefs.map((href) => `<a href="${href}">link</a>`).join("");

/** Crawls a site that `answer` gives by path: HTML, a status, or `{ to }` for a redirect. */
async function crawl(answer, { files = {}, ...options } = {}) {
  const root = tempFolder();
  const dist = join(root, "dist");
  const folder = new SiteFolder(dist);
  writeFiles(dist, files);
  if (Object.keys(files).length) folder.reserveAll(dist, "public/");
  const warnings = [];
  const rendered = [];
  await new Crawl({
    base: "/",
    isRouted: true,
    routes: [],
    folder,
    async render(page, url) {
      rendered.push(url.pathname + url.search);
      const found =
        (typeof answer === "function" ? answer(page.path) : answer[page.path + url.search]) ?? 404;
      if (typeof found === "string") return { status: 200, html: found };
      if (found.to) return { status: 302, html: "", location: new URL(found.to, url) };
      return { status: found, html: "missing" };
    },
    exclude: async () => false,
    onPage() {},
    warn: (text) => warnings.push(text),
    ...options,
  }).run();
  expect(readdirSync(root)).toEqual(["dist"]);
  return { dist, files: listFiles(dist), warnings, rendered };
}

/** A site whose entry has these links, and where every path but the probes for 404 is a page. */
const linkingTo =
  (...hrefs) =>
  (path) =>
    path === "/" ? links(...hrefs) : path.startsWith("/404") ? 404 : path;

describe("links", () => {
  test("each page is rendered once, however it is spelled", async () => {
    const { files, rendered, warnings } = await crawl({
      "/": links("/a/b", "/a/b/", "a//b?x=1#y", " /%61/b ", "/a/b/index.html", "/x/../a/b", "?q"),
      "/a/b": `${links("../c", "/")}<noscript>${links("/d")}</noscript><map><area href="/e.html"></map>`,
      "/a/c": `<base href="/f/"><svg>${links("g")}</svg>`,
      "/d": "",
      "/e.html": "",
      "/f/g": "",
    });
    expect(files).toEqual([
      "404.html",
      "a/b/index.html",
      "a/c/index.html",
      "d/index.html",
      "e.html",
      "f/g/index.html",
      "index.html",
    ]);
    expect(rendered).toEqual(["/", "/404", "/a/b", "/a/c", "/d", "/e.html", "/f/g"]);
    expect(warnings).toEqual([]);
  });

  test("what is no page of the site is left alone", async () => {
    const html =
      links("https://example.com/app/a", "//example.com/app/a", "mailto:a@example.com", "#top") +
      links("javascript:go()", "http://[", "", "/apple", "/", "/app/../a", "/app/%2e%2e/a") +
      links("/app/cv%20é.pdf", "/app/old/", "/app/private/1") +
      '<a href="/app/a" download></a><a href="/app/a" rel="external"></a><a></a>' +
      `<template>${links("/app/a")}</template><!-- ${links("/app/a")} -->`;
    const { rendered, warnings } = await crawl(
      { "/": html },
      {
        base: "/app/",
        files: { "cv é.pdf": "", "old/index.html": "" },
        exclude: async ({ path }) => path.startsWith("/private/"),
      },
    );
    expect(rendered).toEqual(["/app/", "/app/404"]);
    expect(warnings).toEqual([]);
  });

  test("a broken or refused link is a warning, and a listed route an error", async () => {
    const site = { "/": links("/a"), "/a": links("/gone", "/admin", "/kept"), "/admin": 403 };
    const { warnings } = await crawl(site, { files: { "kept.html": "" } });
    expect(warnings).toEqual([
      "Broken link to /gone (linked from /a): no route matches it.",
      "Broken link to /admin (linked from /a): a guard refuses it.",
    ]);
    await expect(crawl(site, { routes: ["/gone"] })).rejects.toThrow(
      "Cannot prerender /gone (listed in prerender.routes): no route matches it.",
    );
  });

  test("an app that ignores the path gives only the entry and what is listed", async () => {
    const { files, warnings } = await crawl(() => links("/a", "/b"), {
      isRouted: false,
      routes: ["/b"],
    });
    expect(files).toEqual(["b/index.html", "index.html"]);
    expect(warnings).toEqual([expect.stringContaining("Broken link to /a (linked from /)")]);
  });

  test("links with no end are stopped", async () => {
    const calendar = (path) => links(`/day/${(Number(path.split("/")[2]) || 0) + 1}`);
    await expect(crawl(calendar, { maxPages: 20 })).rejects.toThrow(
      "more than 20 pages. The next is /day/21 (linked from /day/20)",
    );
    await expect(crawl(() => links("deeper/"))).rejects.toThrow("longer than 800 bytes");
  });
});

describe("redirects", () => {
  test("one becomes a page that forwards, and its target is written", async () => {
    const { dist, files } = await crawl({ "/": { to: "/new?a=1&b=2#c" }, "/new": "" });
    expect(files).toContain("new/index.html");
    expect(readText(dist, "index.html")).toContain('content="0; url=/new?a=1&amp;b=2#c"');
  });

  test("one that only adds a query does not forward to itself", async () => {
    const { dist } = await crawl({ "/": { to: "/?page=1" }, "/?page=1": "first" });
    expect(readText(dist, "index.html")).toBe("first");
    await expect(crawl(() => ({ to: "?again" }))).rejects.toThrow("redirects to itself");
  });
});

describe("404.html", () => {
  test("it is the not-found view even if a route takes every short path", async () => {
    const { dist } = await crawl((path) => {
      if (path === "/404") throw new Error("no such post");
      return path === "/" ? "" : 404;
    });
    expect(readText(dist, "404.html")).toBe("missing");
  });

  test("a wildcard route stands in for it, and one in public/ stays", async () => {
    expect(readText((await crawl((path) => path)).dist, "404.html")).toBe("/404");
    const { dist } = await crawl({ "/": "" }, { files: { "404.html": "own" } });
    expect(readText(dist, "404.html")).toBe("own");
  });
});

describe("file names", () => {
  test("a path is decoded once", async () => {
    const { files } = await crawl(
      linkingTo(
        "/café",
        "/caf%C3%A9",
        "/a b",
        "/日本/😀",
        "/100%",
        "/100%25",
        "/%252e%252e",
        "/v1.2",
      ),
    );
    const folders = ["café", "a b", "日本/😀", "100%", "%2e%2e", "v1.2"];
    expect(files).toEqual(
      ["404.html", "index.html", ...folders.map((name) => `${name}/index.html`)].sort(),
    );
  });

  test.each([
    [["/..%2F..%2Fout"], 'no file can be named "../../out"'],
    [["/a/b", "/a%2Fb"], 'Cannot write /a%2Fb (linked from /): no file can be named "a/b"'],
    [["/..%5Cout"], "no file can be named"],
    [["/a%00"], "no file can be named"],
    [["/caf%E9"], "no file can be named"],
    [[`/${"é".repeat(128)}`], "longer than 255 bytes"],
    [["/About", "/about"], "about differs only in case or Unicode form from About, of /About"],
    [["/Docs/a", "/docs/b"], "docs differs only in case"],
    [["/caf\u00e9", "/cafe\u0301"], "differs only in case or Unicode form"],
    [["/a.html", "/a.html/b"], "/a.html (linked from /) is at a.html"],
    [["/LICENSE/more"], "public/LICENSE is at LICENSE"],
    [["/license"], "from LICENSE, of public/LICENSE"],
  ])("%j is refused", async (hrefs, message) => {
    await expect(crawl(linkingTo(...hrefs), { files: { LICENSE: "" } })).rejects.toThrow(message);
  });

  test("a file of public/ is never overwritten", async () => {
    const options = { files: { "a/index.html": "own" }, routes: ["/a"] };
    await expect(crawl(linkingTo(), options)).rejects.toThrow("public/a/index.html is at");
  });
});
