import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { errorPageFor } from "../../glue/server/site/error-pages.js";
import { prune } from "../../glue/server/site/prune.js";
import { compileMarkup } from "../../tools/markup/index.js";
import { scanSite } from "../../tools/site/scan.js";
import { tempFolder } from "../support/index.js";
import { manifestOf, siteOf } from "./support.js";

const echo = (name) => ({ GET: ({ params }) => ({ name, ...params }) });
const middleware = (...runs) =>
  runs.map((run, at) => ({
    file: `pages/_middleware.ts#${at}`,
    code: async () => ({ default: run }),
  }));

test("the most specific route wins, and a path is split before it is decoded", async () => {
  const paths = ["/[...all]", "/a/[id]", "/a/new", "/[kind]/x", "/a", "/a/[id]/[...rest]", "/café"];
  const { ask } = siteOf(Object.fromEntries([...paths, "/c:*{d}.xml"].map((p) => [p, echo(p)])));
  const cases = {
    "/": { name: "/[...all]", all: "" },
    "/a/": { name: "/a" },
    "/a/new": { name: "/a/new" },
    "/a/x": { name: "/a/[id]", id: "x" },
    "/b/x": { name: "/[kind]/x", kind: "b" },
    "/a/1%2F2%2525": { name: "/a/[id]", id: "1/2%25" },
    "/a/1/b/c%20d": { name: "/a/[id]/[...rest]", id: "1", rest: "b/c d" },
    "/ab": { name: "/[...all]", all: "ab" },
    "/cafe%CC%81": { name: "/café" },
    "/c:*{d}.xml": { name: "/c:*{d}.xml" },
    "/c:*{d}-xml": { name: "/[...all]", all: "c:*{d}-xml" },
  };
  for (const [path, found] of Object.entries(cases)) {
    expect(await (await ask(path)).json(), path).toEqual(found);
  }
});

test("a path that could lead out of a folder never reaches server code", async () => {
  const { ask } = siteOf({ "/files/[...path]": echo("files") });
  for (const path of ["..%2Fsecret", "a/%2e%2e%2f", "..%5Csecret", "a%00b", "100%"]) {
    expect((await ask(`/files/${path}`)).status, path).toBe(400);
  }
  expect((await ask("/files/%2e%2e/secret")).status).toBe(404);
  expect((await (await ask("/files/a..b")).json()).path).toBe("a..b");
});

test("under a base, only the paths inside it are routes", async () => {
  const { ask } = siteOf({ "/": echo("home") }, { base: "/app/" });
  const statuses = ["/app", "/app/", "/apple", "/", "/app/_health"].map((path) => ask(path));
  expect((await Promise.all(statuses)).map(({ status }) => status)).toEqual([
    200, 200, 404, 404, 200,
  ]);
});

test("an endpoint answers with any type, and says which methods it has", async () => {
  const { ask } = siteOf({
    "/text": { GET: () => "<b>" },
    "/bytes": { GET: () => new Uint8Array([1]) },
    "/xml": { GET: () => new Response("<a/>", { headers: { "content-type": "text/xml" } }) },
    "/csv": { GET: ({ headers }) => (headers.set("content-type", "text/csv"), "a,b") },
    "/made": { PUT: ({ setStatus }) => (setStatus(201), [1]), DELETE() {} },
  });
  const seen = async (path, method = "GET") => {
    const response = await ask(path, { method });
    const type = response.headers.get("allow") ?? response.headers.get("content-type");
    return [response.status, type, await response.text()];
  };
  expect(await seen("/text")).toEqual([200, "text/plain; charset=utf-8", "<b>"]);
  expect(await seen("/text", "HEAD")).toEqual([200, "text/plain; charset=utf-8", ""]);
  expect(await seen("/bytes")).toEqual([200, "application/octet-stream", "\x01"]);
  expect(await seen("/xml")).toEqual([200, "text/xml", "<a/>"]);
  expect(await seen("/csv")).toEqual([200, "text/csv", "a,b"]);
  expect(await seen("/made", "PUT")).toEqual([201, "application/json", "[1]"]);
  expect(await seen("/made", "DELETE")).toEqual([204, null, ""]);
  expect(await seen("/made")).toEqual([405, "PUT, DELETE", "Method Not Allowed"]);
});

test("middleware runs from the outside in, and may pass, change or answer", async () => {
  const runs = middleware(
    async ({ locals }, next) => {
      locals.trail = ["outer"];
      const response = await next();
      response.headers.set("x-seen", `${response.status}`);
      return response;
    },
    async ({ locals, request, url, error }) => {
      if (url.search) error(403, "No");
      locals.trail.push(await request.text());
    },
  );
  const POST = async ({ locals, request }) => [...locals.trail, await request.text()];
  const { ask } = siteOf({ "/a": { POST } }, { middleware: runs });
  const init = { method: "POST", body: "sent" };
  expect(await (await ask("/a", init)).json()).toEqual(["outer", "sent", "sent"]);
  const refused = await ask("/a?x", init);
  expect([refused.headers.get("x-seen"), await refused.text()]).toEqual(["403", "No"]);
  expect((await ask("/none")).headers.get("x-seen")).toBe("404");
});

test("a user's text stays text in a cookie and a redirect, and cannot add a header", async () => {
  const text = 'a"; Path=/x\r\nX-Evil: é';
  const { ask, errors } = siteOf({
    "/set": {
      GET({ cookies, redirect }) {
        cookies.set("note", text);
        cookies.delete("old");
        redirect(`/to?${text}`);
      },
    },
    "/get": { GET: ({ cookies }) => cookies.get("note") },
    "/header": { GET: ({ headers }) => headers.set("x-note", text) },
  });
  const { status, headers } = await ask("/set");
  const [note, old] = headers.getSetCookie();
  expect([status, headers.get("location")]).toEqual([
    303,
    '/to?a";%20Path=/x%0D%0AX-Evil:%20%C3%A9',
  ]);
  expect(note).toMatch(/^note=[^;]+; Path=\/; HttpOnly; SameSite=Lax$/);
  expect(old).toContain("Max-Age=0");
  expect(await (await ask("/get", { headers: { cookie: note.split(";")[0] } })).text()).toBe(text);
  expect([(await ask("/header")).status, errors.length]).toEqual([500, 1]);
});

test("a failure shows no detail, and keeps no header that was meant for success", async () => {
  const GET = ({ headers }) => {
    headers.set("cache-control", "max-age=600");
    throw new Error("secret");
  };
  const { ask, errors } = siteOf({ "/a": { GET } });
  const response = await ask("/a");
  expect([response.status, await response.text()]).toEqual([500, "Internal Server Error"]);
  expect([response.headers.get("cache-control"), `${errors}`]).toEqual([null, "Error: secret"]);
});

test("a body that is too large, or cannot be parsed, is the sender's fault", async () => {
  const endpoints = { "/a": { POST: ({ request }) => request.json() } };
  const { ask, errors } = siteOf(endpoints, { settings: { bodyLimit: 10 } });
  const post = async (body) => (await ask("/a", { method: "POST", body, duplex: "half" })).status;
  const endless = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(4)) });
  const statuses = [await post("[12345678]"), await post("[123456789]"), await post(endless)];
  expect([...statuses, await post("{"), errors]).toEqual([200, 413, 413, 400, []]);
});

test("a request that never ends gets a 503", async () => {
  const endpoints = { "/a": { GET: () => new Promise(() => {}) } };
  const { ask } = siteOf(endpoints, { settings: { timeLimit: 0.02 } });
  expect((await ask("/a")).status).toBe(503);
});

test("only the fields that a page's classes name go to the browser", () => {
  const shapes = [{ fields: { users: { each: 1 } } }, { fields: { name: true, boss: 1 } }];
  const user = { name: "Ada", hash: "x", boss: { name: "Bo", hash: "y", boss: null } };
  expect(prune({ users: [user], key: "z" }, shapes)).toEqual({
    users: [{ name: "Ada", boss: { name: "Bo", boss: null } }],
  });
});

test("an error page never loads what middleware or a login has kept from the visitor", () => {
  const code = async () => ({});
  const guard = { file: "pages/admin/_middleware.ts", code };
  const layouts = ["pages/_layout.mote", "pages/admin/_layout.mote"].map((file) => ({
    file,
    code,
  }));
  const outer = { file: "pages/_error.mote", segments: [], middleware: [], layouts: [layouts[0]] };
  const segments = [{ kind: "text", name: "admin" }];
  const inner = { file: "pages/admin/_error.mote", segments, middleware: [guard], layouts };
  const chosen = (clearance) => errorPageFor([outer, inner], ["admin", "x"], clearance);
  expect(chosen({ passed: [guard] })).toBe(inner);
  expect(chosen({ passed: [] })).toBe(outer);
  expect(chosen({ passed: [guard], only: [layouts[0]] })).toBe(outer);
  expect(chosen({ passed: [guard], only: [] })).toBe(undefined);
});

test("middleware that refuses in the manner of Express lets nothing through", async () => {
  const refusals = [(_event, next) => next(new Error("No")), ({ setStatus }) => setStatus(403)];
  for (const [at, refuse] of refusals.entries()) {
    const { ask } = siteOf({ "/a": { GET: () => "secret" } }, { middleware: middleware(refuse) });
    const response = await ask("/a");
    expect(response.status).toBe([500, 403][at]);
    expect(await response.text()).not.toContain("secret");
  }
});

test("a folder's middleware also runs for its paths that are not found", async () => {
  const code = async () => ({ default: ({ error }) => error(403) });
  const [route] = manifestOf({ "/admin/a": {} }).routes;
  const routes = [{ ...route, middleware: [{ file: "pages/admin/_middleware.ts", code }] }];
  const { ask } = siteOf({}, { routes });
  expect([(await ask("/admin/b")).status, (await ask("/b")).status]).toEqual([403, 404]);
});

test("an endpoint follows the auth switch of its folder's layout", () => {
  const root = tempFolder({
    "pages/members/_layout.mote": "<script server>export const auth = true;</script><slot/>",
    "pages/members/list.ts": "export const GET = () => 1;",
  });
  expect(scanSite(root).routes[0].layouts).toMatchObject([{ file: "pages/members/_layout.mote" }]);
});

test("server code that nothing would run is refused", () => {
  const guard = tempFolder({ "pages/index.mote": "", "pages/_layout.ts": "" });
  expect(() => scanSite(guard)).toThrow("<script server> in _layout.mote");
  const root = tempFolder({ "pages/index.mote": "<script server>function load() {}</script>" });
  const project = { root, read: (file) => readFileSync(file, "utf8") };
  expect(() => compileMarkup(join(root, "pages/index.mote"), project)).toThrow("Write export");
});
