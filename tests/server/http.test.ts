import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { loadApp, send } from "../../glue/server/app/index.js";
import { buildFixture, buildSource, writeFiles } from "../support/index.js";
import { PAGE, SITE } from "./support.js";

let folder, app;
beforeAll(async () => {
  const { glue } = await buildFixture(SITE, { debug: true, target: "server" });
  folder = mkdtempSync(join(tmpdir(), "mote-server-"));
  writeFiles(folder, {
    "server/app.mjs": glue,
    "server/page.json": JSON.stringify({ html: PAGE }),
    "client/assets/app-a1B2c3D4.wasm": "wasm",
    "client/a é.txt": "text",
    "client/.env": "secret",
  });
  app = await loadApp(pathToFileURL(folder), { onError() {} });
});
afterAll(() => rmSync(folder, { recursive: true }));

const LONG = "é".repeat(50_000);
const dataFor = (url) => ({ text: url.endsWith("/text") ? LONG : "/" });
const headers = [
  ["set-cookie", "a=1"],
  ["set-cookie", "b=2"],
];

const LISTENERS = {
  "node:http": () => (request, response) =>
    send(
      app.asset(request.url) ?? app.render(request.url, { data: dataFor(request.url), headers }),
      response,
    ),
  Hono: () => {
    const hono = new Hono();
    hono.get(
      "*",
      ({ req }) => app.asset(req.raw) ?? app.render(req.raw, { data: dataFor(req.url), headers }),
    );
    return getRequestListener(hono.fetch);
  },
};

describe.each(Object.keys(LISTENERS))("%s", (name) => {
  let server, get;
  beforeAll(async () => {
    server = createServer(LISTENERS[name]());
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const origin = `http://127.0.0.1:${server.address().port}`;
    get = (path) => fetch(origin + path, { redirect: "manual" });
  });
  afterAll(() => {
    server.closeAllConnections();
    server.close();
  });

  test("serves pages, with their status and headers", async () => {
    const response = await get("/text");
    expect(await response.text()).toContain(`<p>${LONG}</p>`);
    expect(response.headers.getSetCookie()).toEqual(["a=1", "b=2"]);
    const others = await Promise.all(["/absent", "/trap/render", "/away", "/"].map(get));
    expect(others.map(({ status }) => status)).toEqual([404, 500, 302, 200]);
  });

  test("serves the client's files", async () => {
    const wasm = await get("/assets/app-a1B2c3D4.wasm?v=1");
    expect(await wasm.text()).toBe("wasm");
    expect(wasm.headers.get("content-type")).toBe("application/wasm");
    expect(wasm.headers.get("cache-control")).toContain("immutable");
    const text = await get("/a é.txt");
    expect([await text.text(), text.headers.get("cache-control")]).toEqual(["text", "no-cache"]);
  });
});

test.each(["/../server/app.mjs", "/..%2fserver/app.mjs", "/.env", "/assets", "/%", "/%00"])(
  "%s is no asset",
  (path) => expect(app.asset(path)).toBeUndefined(),
);

test("a file that the browser has is not sent again", () => {
  const etag = app.asset("/a é.txt").headers.get("etag");
  const request = new Request("http://localhost/a é.txt", { headers: { "if-none-match": etag } });
  expect(app.asset(request).status).toBe(304);
});

test("a folder that was not built for a server says what to run", async () => {
  await expect(loadApp(join(folder, "client"))).rejects.toThrow(
    /Pass the dist folder.*build --server/,
  );
});

test("an exported component neither warns nor is exported in a browser", async () => {
  const { warnings, glue } = await buildSource(`
    import { Component, Element, p } from "mote-dom";
    export class Card extends Component {}
    export function badge(text: string): Element { return p().text(text); }`);
  expect(warnings).toEqual([]);
  expect(glue).not.toMatch(/Card|badge/);
});
