// The limits of docs/limits.md: each is reached, and past each the error is clear and the app lives.
import { afterEach, describe, expect, onTestFinished, test } from "vitest";
import {
  buildFixture,
  describeApp,
  fileListener,
  listen,
  modes,
  openPage,
} from "../support/index.js";
import { expectFaults } from "./page.js";

const FIXTURE = "fixtures/limits.ts";
/** Hidden, since laying out so much is the browser's cost, and not under test. */
const HTML = '<div id="app" hidden></div><div id="alive"></div>';
const constants = { MOTE_GC_STRESS: 0 };

const MAX_DEPTH = 1024;
const MAX_LIST_LENGTH = 250_000;
const MAX_NESTING = 256;

/** What nests, how many of it fit around a paragraph, and how many do not. */
const LEVELS = [
  ["elements", 1023, 1024],
  ["components", 1023, 1024],
  ["branches", 341, 342],
  ["lists", 204, 210],
] as const;

const nested = (depth) => '{"next":'.repeat(depth) + "null" + "}".repeat(depth);

describeApp(
  FIXTURE,
  (app) => {
    const text = () => app.page.textContent("#app");
    const count = (selector) =>
      app.page.evaluate((selector) => document.querySelectorAll(selector).length, selector);

    afterEach(async () => {
      await app.page.click("#alive button");
      expect(await app.page.textContent("#alive")).toBe("1");
      await app.call("nest", "elements", 1);
      expect(await app.page.innerHTML("#app")).toBe("<span><p>end</p></span>");
    });

    test.each(LEVELS)("%s nest to the limit, and no further", async (kind, most, tooMany) => {
      await app.call("nest", kind, most);
      expect(await text()).toBe("end");
      for (const levels of [tooMany, 5000]) {
        await app.call("nest", kind, levels);
        await expectFaults(app, [9, `${MAX_DEPTH}`]);
        expect(await text()).toBe("");
      }
    });

    test.each(["each", "array"])("a list that is too long for %s stays as it was", async (kind) => {
      await app.call("mountList", kind);
      await app.call("setRows", 3);
      await app.call("setRows", MAX_LIST_LENGTH + 1);
      await expectFaults(app, [1, `${MAX_LIST_LENGTH}`]);
      expect(await text()).toBe("012");
      await app.call("setRows", 2, true);
      expect(await text()).toBe("10");
    });

    test("the longest list is made and cleared", async () => {
      await app.call("mountList", "array");
      await app.call("setRows", MAX_LIST_LENGTH);
      const nodes = () => app.page.$eval("ul", (list) => list.childNodes.length);
      expect(await nodes()).toBe(MAX_LIST_LENGTH);
      await app.call("setRows", 1);
      expect(await nodes()).toBe(1);
    });

    test("the longest keyed list is made, reversed and cleared", async () => {
      // Once at the full length is enough, as it takes seconds.
      const length = app.debug ? 20_000 : MAX_LIST_LENGTH;
      await app.call("mountList", "each");
      await app.call("setRows", length);
      await app.call("setRows", length, true);
      expect(await count("li")).toBe(length);
      expect(await app.page.$eval("li", (row) => row.textContent)).toBe(`${length - 1}`);
      await app.call("setRows", 0);
      expect(await count("li")).toBe(0);
    });

    test("a text of millions of characters arrives whole", async () => {
      await app.call("showText", 3_000_003);
      const isWhole = (element) => element.textContent == "🌙 ".repeat(1_000_000) + "end";
      expect(await app.page.$eval("#app", isWhole)).toBe(true);
    });

    test("a string that is too long is refused before any memory is taken", async () => {
      await expect(app.call("pad", 536_870_897)).rejects.toThrow(/limit.* 1073741792/);
      expect(await app.call("pad", 1000)).toBe(1000);
    });

    test("JSON nests to the limit, and no further", async () => {
      expect(await app.call("throughJSON", nested(MAX_NESTING))).toBe(nested(MAX_NESTING));
      expect(await app.call("throughJSON", nested(MAX_NESTING + 1))).toBe(null);
      await expectFaults(app, [21, `nests more than ${MAX_NESTING} deep`]);
    });
  },
  { html: HTML, constants },
);

describe.each(modes)("with 16 MB of memory (%s)", (mode) => {
  test.each([1000, 100_000])("blocks of %i bytes fill it, and it is used again", async (size) => {
    const { wasm, glue } = await buildFixture(FIXTURE, { debug: mode == "debug", constants });
    const files = { "index.html": HTML, "app.js": glue, "app.wasm": withSmallMemory(wasm) };
    const server = await listen(fileListener((path) => files[path]));
    onTestFinished(server.close);
    const { page, errors, close } = await openPage();
    onTestFinished(close);
    await page.goto(server.url);
    const call = (code) => page.evaluate(`import("/app.js").then((app) => app.${code})`);
    for (let round = 0; round < 2; round++) {
      await expect(call(`fillMemory(${size})`)).rejects.toThrow(/limit.* 2147483647/);
      expect(await call("pad(1000000)")).toBe(1_000_000);
    }
    await page.click("#alive button");
    expect([await page.textContent("#alive"), errors]).toEqual(["1", []]);
  });
});

/** Gives the memory a maximum of 256 pages, as if the browser had no more to give. */
function withSmallMemory(wasm: Uint8Array): Uint8Array {
  const MEMORY_SECTION = 5;
  let start = 8;
  while (wasm[start] != MEMORY_SECTION) {
    let size = 0;
    let shift = 0;
    do size |= (wasm[++start] & 127) << (7 * shift++);
    while (wasm[start] & 128);
    start += size + 1;
  }
  const initialPages = wasm[start + 4];
  const section = Uint8Array.of(MEMORY_SECTION, 5, 1, 1, initialPages, 0x80, 0x02);
  return Buffer.concat([wasm.subarray(0, start), section, wasm.subarray(start + 5)]);
}
