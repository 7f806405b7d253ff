import { expect, test } from "vitest";
import { describeApp, loadInNode } from "../support/index.js";
import { FIXTURE, STRICT, orderOf } from "./page.js";

describeApp(
  FIXTURE,
  (app) => {
    /** Reads the head in the same task as the call. */
    const after = (name, ...args) =>
      app.page.evaluate(
        ([name, args]) => {
          window.app[name](...args);
          return [...document.querySelectorAll("title, [name=description], [rel=canonical]")].map(
            (one) => one.textContent || one.getAttribute("content") || one.getAttribute("href"),
          );
        },
        [name, args],
      );
    const head = () => app.page.innerHTML("head");

    test("the last wins, and unmounting restores the one before", async () => {
      const own = await head();
      expect(await after("openPage", "a")).toEqual(["a", "a", "/a"]);
      await app.call("openPage", "b");
      expect(await after("openPage", "c")).toEqual(["c", "c", "/c"]);
      expect(await after("renamePage", "a", "z")).toEqual(["c", "c", "/c"]);
      expect(await after("closePage", "b")).toEqual(["c", "c", "/c"]);
      expect(await after("closePage", "c")).toEqual(["z", "z", "/z"]);
      expect(await after("clear")).toEqual(["Own", "own"]);
      expect(await head()).toBe(own);
    });

    test("bindings and updates change the tags in place", async () => {
      await app.call("openPage", "a");
      const title = await app.page.$("title");
      expect(await after("setLive", "!")).toEqual(["a!", "a", "/a"]);
      expect(await after("renamePage", "a", "b")).toEqual(["b!", "b", "/b"]);
      expect(await title!.evaluate((one) => one.isConnected)).toBe(true);
      expect(await app.page.title()).toBe("b!");
    });

    test("style, script, noscript and repeated meta come and go", async () => {
      const own = await head();
      await app.call("showHeadTags");
      await app.call("setLive", "4");
      expect(await orderOf(app, "#app")).toEqual([4]);
      expect(await app.page.getAttribute("head > #first", "content")).toBe("a");
      await expect.poll(() => app.logs).toEqual(["loaded"]);
      await app.call("setLive", "5");
      expect(await orderOf(app, "#app")).toEqual([5]);
      expect(await app.page.evaluate("extra")).toBe(1);
      expect(await app.page.locator("head > [property]").count()).toBe(2);
      expect(await app.page.locator("noscript > *").count()).toBe(0);
      await app.call("setLive", "");
      expect(await orderOf(app, "#app")).toEqual([0]);
      expect(await head()).toBe(own);
    });

    test.each(["arguments", "add", "element", "none"])(
      "a document with the head as %s",
      async (form) => {
        const node = await loadInNode(FIXTURE);
        const html = node.documentHTML(form);
        expect(html.replace(/\bm[\da-z]{9,}/g, "C").replace(/<div.*<\/div>/, "…")).toBe(
          `<html><head>${form == "none" ? "" : '<meta charset="utf-8">'}<title>inner</title>` +
            '<meta name="description" content="inner"><link rel="canonical" href="/inner">' +
            "<style>.badge { order: 3 }\n.C{order: 1}\n.C{order: 7}</style></head><body>…" +
            '<svg aria-hidden="true" width="0" height="0" style="position: absolute;">' +
            '<symbol id="dot"><rect width="8" height="8"/></symbol></svg>' +
            "<script>(window.runs ??= []).push(document.querySelectorAll('.badge').length)</script>" +
            "</body></html>",
        );
        expect(node.documentHTML(form)).toBe(html);
        expect(await app.call("documentHTML", form)).toBe(html);
        expect(await app.page.title()).toBe("Own");
      },
    );

    test("without a root they are left out, and reach no later document", async () => {
      expect(await app.call("partHTML")).not.toMatch(/<(title|meta|style|symbol|script)/);
      expect(await app.call("selectorHTML", "", "")).toMatch(
        /^<html><body><div.*<\/div><\/body><\/html>$/,
      );
    });
  },
  STRICT,
);
