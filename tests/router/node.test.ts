import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { buildFixture, loadInNode, modes } from "../support/index.js";
import { SITE } from "./page.js";

afterEach(() => vi.restoreAllMocks());

describe.each(modes)("patterns under Node (%s)", (mode) => {
  let app;
  beforeAll(async () => {
    app = await loadInNode(SITE, { debug: mode == "debug" });
  });

  test.each([
    ["/a", "/a/", "", "="],
    ["/a/", "/a?b#c", "", "="],
    ["/a", "/a/b", "", "none"],
    ["/a", "/A", "", "none"],
    ["/a.b", "/axb", "", "none"],
    ["/é", "/%C3%A9", "", "="],
    ["/a%3Ab", "/a:b", "", "="],
    ["/a/b", "/a%2Fb", "", "none"],
    ["/:x/:y", "/1/2", "y", "=2"],
    ["/:x", "/1", "constructor", "="],
    ["/a/:x", "/a", "x", "none"],
    ["/a/:x?", "/a", "x", "="],
    ["/:x?/a", "/a", "x", "="],
    ["/:x?/a", "/a/a", "x", "=a"],
    ["/a/*", "/a", "*", "="],
    ["/a/*", "/ab", "*", "none"],
    ["/a/*", "/a/b/c", "*", "=b/c"],
    ["*rest", "/a/b%20c/", "rest", "=a/b c"],
    ["/a/:rest*", "/a/b/c", "rest", "=b/c"],
    ["/:x(\\d+)", "/12", "x", "=12"],
    ["/:x(\\d+)", "/12a", "x", "none"],
    ["/:x(a|b)", "/ab", "x", "none"],
    ["/:x([^/]+)/:y((a|b)+)", "/1/ab", "y", "=ab"],
    ["/:x(en|fr)?/:y", "/de", "y", "=de"],
  ])("%s at %s", (pattern, address, name, expected) => {
    expect(app.tryPattern(pattern, address, name)).toBe(expected);
  });

  test.each(["/:", "/:x(", "/:x([)", "/:x(a)|(b)", "/*/a", "/:x/:x", "/a?b=1", "/a-:x"])(
    "%s is reported once, by name",
    (pattern) => {
      const error = vi.spyOn(console, "error").mockImplementation(() => {});
      expect(app.tryPattern(pattern, "/a", "x")).toBe("none");
      expect(error.mock.calls.map((call) => call.join(" "))).toEqual([
        expect.stringMatching(/^Mote error 30/),
      ]);
      expect(error.mock.calls.join()).toContain(pattern);
    },
  );
});

test.each([
  ["/app", "<h1>Home</h1>", 200],
  ["/app/", "<h1>Home</h1>", 200],
  ["/app/echo/a/", "a", 200],
  ["/apple", "<h1>Not found</h1>", 404],
  ["/app/nowhere", "<h1>Not found</h1>", 404],
  ["/app/admin", "<h1>Not found</h1>", 403],
  ["/app/billing", "<h1>Login</h1>", 302, "/app/login"],
  ["/app/old/7", "", 302, "/app/users/7"],
])("a request for %s gives HTML and a status", async (path, view, status, redirect?) => {
  // A debug build keeps the glue's own names.
  const { glue } = await buildFixture(SITE, { debug: true, target: "node" });
  const source = Buffer.from(`${glue}\nexport { routeExchange }; // ${path}`).toString("base64");
  const app = await import(/* @vite-ignore */ `data:text/javascript;base64,${source}`);
  const url = (app.routeExchange.url = new URL(path, "http://127.0.0.1"));
  app.start(true, "app");
  expect(app.html()).toBe(`<div><a href="/app/users/1" id="user">user</a>${view}</div>`);
  expect(app.routeExchange).toEqual({ url, status, redirect });
});
