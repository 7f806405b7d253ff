import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { createApp } from "../../glue/server/app/create-app.js";
import { makeRestartable } from "../../tools/compiler/restartable.js";
import { modes } from "../support/index.js";
import { PAGE, SITE, appOf, serverModule } from "./support.js";

afterEach(() => vi.restoreAllMocks());

const MEGABYTE = 2 ** 20;

describe.each(modes)("isolation (%s)", (mode) => {
  let module, app, home;
  beforeAll(async () => {
    module = await serverModule(SITE, mode);
    app = appOf(module, undefined, { memoryLimit: 4 * MEGABYTE });
    home = await app.text("/cards");
  });

  test("globals, static data and the heap start again", async () => {
    for (const text of ["a", "b"]) {
      expect(await app.content("/state", { text })).toBe(`<p>1 1 1 ${text}</p>`);
    }
  });

  test("no byte of an earlier request is left in the memory", async () => {
    const text = "§".repeat(200_000);
    expect(await app.content("/residue", { text: "§§§§" })).not.toBe("<p>0</p>");
    await app.text("/state", { data: { text } });
    expect(await app.content("/residue")).toBe("<p>0</p>");
    expect(app.render("/trap/render", { data: { text } }).status).toBe(500);
    expect(await app.content("/residue")).toBe("<p>0</p>");
  });

  test("each render has its own random numbers", async () => {
    expect(await app.content("/random")).not.toBe(await app.content("/random"));
  });

  test("a response keeps its bytes while later ones are written", async () => {
    const texts = ["a", "b".repeat(100_000), "c".repeat(100_000), "d"];
    const responses = texts.map((text) => app.render("/text", { data: { text } }));
    const pages = await Promise.all(responses.map((response) => response.text()));
    expect(pages.map((html) => /<p>(.*)<\/p>/.exec(html)[1])).toEqual(texts);
  });

  test.each([
    ["/trap/render", /secret detail/],
    ["/trap/binding", /secret detail/],
    ["/trap/effect", /secret detail/],
    ["/trap/boundary", /secret detail/],
    ["/trap/json", /secret detail/],
    ["/guard", /secret detail/],
    ["/", /secret detail/, { text: "top" }],
    ["/trap/unreachable", /unreachable/],
    ["/trap/stack", /stack/i],
    ["/trap/memory", /memoryLimit of 4194304 bytes/],
    ["/long", /HTML is larger than the memoryLimit/, { text: "x".repeat(1e5), count: 5000 }],
    ["/long-pre", /HTML is larger than the memoryLimit/, { text: "x".repeat(1e5), count: 5000 }],
    ...["byId", "storage.get", "setTimeout", "setInterval", "onWindow"].map((name) => [
      `/trap/${name}`,
      new RegExp(`^${name} .*needs a browser.*onMount.*isServer`),
    ]),
  ])("%s gives a bare 500, and the next request is fine", async (url, message, data?) => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    app.errors.length = 0;
    const response = app.render(url, { data });
    expect([response.status, await response.text()]).toEqual([500, "Internal Server Error"]);
    expect(app.errors.map((error) => error.message)).toEqual([expect.stringMatching(message)]);
    expect(await app.text("/cards")).toBe(home);
  });

  test("hundreds of traps leak no stack", async () => {
    // The test runner takes long to format a stack.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    for (let count = 0; count < 400; count++) app.render("/trap/binding");
    Error.stackTraceLimit = stackTraceLimit;
    app.errors.length = 0;
    expect(await app.text("/cards")).toBe(home);
  });

  test("by default an error goes to the console", () => {
    const error = vi.spyOn(console, "error").mockImplementation(() => {});
    createApp(module, { html: PAGE }).render("/trap/render");
    expect(error.mock.calls.join()).toContain("secret detail");
  });

  test("garbage does not count against the limit", async () => {
    const html = await app.text("/rows", { data: { count: 30_000 } });
    expect(html).toContain('<a href="/rows/29999">29999</a></li></ul>');
  });

  test("a limit that no render could keep is refused", () => {
    expect(() => appOf(module, undefined, { memoryLimit: 1000 })).toThrow(/this app needs \d+/);
    expect(() => appOf(module, undefined, { memoryLimit: "1 GB" })).toThrow(/number of bytes/);
  });

  test("10,000 renders leave memory flat", async () => {
    setFlagsFromString("--expose-gc");
    const collect = runInNewContext("gc");
    const sizeAfter = async (renders) => {
      for (let count = 0; count < renders; count++) {
        const url = ["/cards", "/head", "/state", "/rows", `/absent/${count}`][count % 5];
        await app.text(url, { data: { text: `${count}`.repeat(100), count: 3 } });
      }
      // Node lets go of a response's stream in steps.
      for (let round = 0; round < 4; round++) {
        await new Promise((resolve) => setTimeout(resolve, 10));
        collect();
      }
      const { heapUsed, external } = process.memoryUsage();
      return heapUsed + external;
    };
    const before = await sizeAfter(2000);
    // A leak of 150 bytes a render would show.
    expect((await sizeAfter(10_000)) - before).toBeLessThan(1.5 * MEGABYTE);
  }, 120_000);
});

test("every top-level variable of the glue starts again", () => {
  const code = makeRestartable(`
    let count = 0, later;
    const seen = new Set(), LIMIT = 2, pattern = /a/g;
    seen.add("first");
    var Counter = class { static made = 0 };
    function step() {
      const before = later;
      later = true;
      pattern.test("aa");
      return [++count, seen.add(count).size, before, pattern.lastIndex, ++Counter.made, LIMIT];
    }`);
  const [first, second] = runInNewContext(`${code}; [step(), (__moteResetGlue(), step())]`);
  expect([...first]).toEqual([1, 2, undefined, 1, 1, 2]);
  expect(second).toEqual(first);
});
