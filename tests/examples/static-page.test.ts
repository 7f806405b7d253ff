import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { buildExample, describeExample } from "../support/index.js";

describeExample("static-page", (app) => {
  test("is one whole document with no script", async () => {
    expect(readdirSync(await buildExample("static-page", { debug: app.debug }))).toEqual([
      "index.html",
    ]);
    expect(await app.page.title()).toBe("Mote: a static page");
    expect(await app.page.evaluate(() => [document.compatMode, document.scripts.length])).toEqual([
      "CSS1Compat",
      0,
    ]);
    expect(await app.page.locator("li").allTextContents()).toEqual([
      "Mercury: 88 days",
      "Venus: 224.7 days",
      "Earth: 365.25 days",
      "Mars: 687 days",
    ]);
    expect(await app.page.textContent("p")).toContain("no <script> & no wasm");
  });
});
