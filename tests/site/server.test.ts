import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { WebSocket } from "ws";
import { writeExecutable } from "../../tools/site/executable.js";
import { tempFolder, writeFiles } from "../support/cli.js";
import { ask, bundleServed, dial, run } from "./processes.js";

const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "mote café ")));
const dist = join(root, "dist");
const entry = join(dist, "server.mjs");

beforeAll(async () => {
  await bundleServed(dist);
  writeFiles(dist, { "client/a é.txt": "plain", "client/.env": "SECRET", "secret.txt": "SECRET" });
});
afterAll(() => fs.rmSync(root, { recursive: true }));

const launch = (variables = {}, settings = {}) =>
  run([process.execPath, entry], {
    MOTE_HOME: tempFolder(),
    MOTE_TEST_SETTINGS: JSON.stringify(settings),
    ...variables,
  });

async function serve(variables = {}, settings = {}) {
  const server = launch(variables, settings);
  return { ...server, origin: await server.ready() };
}

const get = (path: string) => `GET ${path} HTTP/1.1\r\nHost: site\r\n\r\n`;

describe("starting", () => {
  test("through a symlink, it listens on loopback and keeps its data beside dist/", async () => {
    const link = join(tempFolder(), "current.mjs");
    fs.symlinkSync(entry, link);
    const server = run([process.execPath, link], { cwd: dist });
    const origin = await server.ready();
    expect(origin).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    expect(server.output()).toContain(`Data is kept in ${root} `);
    expect(JSON.parse((await ask(origin, "/_health")).text).pid).toBe(server.child.pid);
  });

  test("copied under another name, its data is neither inside nor shared with neighbours", async () => {
    const copy = join(tempFolder(), "shop");
    fs.cpSync(dist, copy, { recursive: true });
    const before = fs.readdirSync(copy);
    const origin = await run([process.execPath, "server.mjs"], { cwd: copy }).ready();
    expect((await ask(origin, "/count")).text).toBe('{"hits":1}');
    expect(fs.readdirSync(copy)).toEqual(before);
    expect(fs.readdirSync(`${copy}-data`)).not.toEqual([]);
  });

  test.each([
    [{ PORT: "80a" }, 'PORT must be a number from 0 to 65535, not "80a"'],
    [{ PORT: "65536" }, "PORT must be"],
    [{ HOST: "localhost:80" }, "HOST must be"],
    [{ SOCKET_PATH: `/${"x".repeat(200)}` }, "SOCKET_PATH may have at most"],
    [{ SOCKET_PATH: join(root, "no/s") }, "there is no folder"],
    [{ SOCKET_PATH: join(root, "s"), SOCKET_MODE: "rw" }, "SOCKET_MODE must be octal"],
    [{ MOTE_TEST_START: "No tables" }, "pages/_start.ts failed.\nError: No tables"],
    [{ DATABASE_URL: "mysql://db" }, "a postgres:// URL"],
  ])("the bad setting %# is refused", async (variables, message) => {
    const server = launch(variables);
    expect(await server.exited).toBe(1);
    expect(server.output()).toMatch(/^The site cannot start/);
    expect(server.output()).toContain(message);
  });

  test("a port in use is named", async () => {
    const { port } = new URL((await serve()).origin);
    const second = launch({ PORT: port });
    expect(await second.exited).toBe(1);
    expect(second.output()).toContain(`port ${port} of 127.0.0.1: it is in use`);
  });

  test("a Unix socket replaces only a stale one", async () => {
    const SOCKET_PATH = join(tempFolder({ s: "mine" }), "s");
    expect(await launch({ SOCKET_PATH }).exited).toBe(1);
    expect(fs.readFileSync(SOCKET_PATH, "utf8")).toBe("mine");
    fs.rmSync(SOCKET_PATH);

    const first = await serve({ SOCKET_PATH });
    expect(fs.statSync(SOCKET_PATH).mode & 0o777).toBe(0o666);
    expect(await launch({ SOCKET_PATH }).exited).toBe(1);
    expect((await ask(`unix:${SOCKET_PATH}`, "/hello")).text).toBe("hello");
    first.child.kill("SIGKILL");
    await first.exited;

    const second = await serve({ SOCKET_PATH, SOCKET_MODE: "660" });
    expect(fs.statSync(SOCKET_PATH).mode & 0o777).toBe(0o660);
    second.child.kill();
    expect(await second.exited).toBe(0);
    expect(fs.existsSync(SOCKET_PATH)).toBe(false);
  });

  test("imported, it leaves the process alone and ignores a host's second argument", async () => {
    const host = `const before = Response;
      const { handle } = await import(${JSON.stringify(pathToFileURL(entry))});
      const ask = (path) => handle(new Request("http://site" + path), { user: { name: "root" }, isDirect: true });
      const listeners = ["SIGTERM", "SIGINT", "unhandledRejection"].map((name) => process.listenerCount(name));
      console.log(await (await ask("/who")).text(), await (await ask("/a é.txt")).text(), listeners.join(), before === Response);`;
    const server = run([process.execPath, join(tempFolder({ "host.mjs": host }), "host.mjs")]);
    expect(await server.exited).toBe(0);
    expect(server.output()).toBe('{"user":null} plain 0,0,0 true\n');
  });
});

describe("requests", () => {
  test("server code has the real Request and Response", async () => {
    const { origin, prints } = await serve();
    expect((await ask(origin, "/json")).text).toBe('{"native":true}');
    expect((await ask(origin, "/relay")).text).toBe("hello");
    const head = await ask(origin, "/hello", { method: "HEAD" });
    expect([head.text, head.headers["content-length"]]).toEqual(["", "5"]);
    expect((await ask(origin, "/hello", { method: "TRACE" })).status).toBe(501);
    const watcher = dial(origin, get("/watch"));
    await watcher.gets("200 OK");
    watcher.socket.destroy();
    await prints("left\n");
  });

  test("no spelling of .. leaves client/", async () => {
    const { origin } = await serve();
    const ups = ["../", "..%2f", "%2e%2e/", "%2E.%2F", "..\\", "..%5c", "%252e%252e/", "..;/"];
    const paths = [...ups, "/../", "x/../../", "%c0%ae%c0%ae/", "..%00/"].map(
      (up) => `/${up}secret.txt`,
    );
    for (const path of [...paths, "/.env", "/%2eenv", "/server.mjs", "http://site/../secret.txt"]) {
      expect([400, 404], path).toContain((await ask(origin, path)).status);
    }
    expect((await ask(origin, "/a%20%C3%A9.txt")).text).toBe("plain");
  });

  test("a line break in a header is refused or stays text", async () => {
    const { origin } = await serve();
    const set = (way, value = "a\r\nx-forged: 1") =>
      ask(origin, `/header?${way}=${encodeURIComponent(value)}`);
    const answers = [await set("header"), await set("cookie"), await set("redirect")];
    expect(answers.map(({ status }) => status)).toEqual([500, 200, 303]);
    expect(answers.filter(({ headers }) => headers["x-forged"])).toEqual([]);
    expect(answers[1].headers["set-cookie"]).toHaveLength(2);
    expect(answers[2].headers.location).toBe("a%0D%0Ax-forged:%201");
    expect((await set("header", "a\x01b")).status).toBe(500);
  });

  test("a body past the limit gets 413, however it is sent, and its connection ends", async () => {
    const { origin } = await serve({}, { bodyLimit: 1000 });
    const post = (headers, body = "") =>
      dial(origin, `POST /echo HTTP/1.1\r\nHost: site\r\n${headers}\r\n\r\n${body}`).closed;
    const answers = await Promise.all([
      post("Content-Length: 1000000000", "start"),
      post("Content-Length: 1001\r\nExpect: 100-continue"),
      post("Transfer-Encoding: chunked", `3e9\r\n${"x".repeat(1001)}\r\n`),
    ]);
    for (const answer of answers) expect(answer).toMatch(/^HTTP\/1.1 413/);
    const whole = await fetch(`${origin}/echo`, { method: "POST", body: "x".repeat(5e6) });
    expect(whole.status).toBe(413);
    const fitting = await ask(origin, "/echo", { method: "POST" }, "x".repeat(1000));
    expect(fitting.text).toHaveLength(1000);
  });

  test("silence, slow headers and a slow body end", async () => {
    const { origin } = await serve({}, { timeLimit: 1 });
    const slowBody = "POST /echo HTTP/1.1\r\nHost: site\r\nContent-Length: 9\r\n\r\nhalf";
    const starts = ["", "GET /hello HTTP/1.1\r\nHo", slowBody];
    const answers = await Promise.all(starts.map((text) => dial(origin, text).closed));
    for (const answer of answers) expect(answer).toMatch(/^HTTP\/1.1 (408|503)/);
  });

  test("a stream that fails does not look complete", async () => {
    const { origin, child, prints } = await serve();
    const response = await fetch(`${origin}/stream?fail`);
    child.stdin.write("\n");
    await expect(response.text()).rejects.toThrow();
    await prints("Cut off");
  });
});

describe("logs", () => {
  test("a request is one line with no query, and an error has its file and stack", async () => {
    const { origin, prints, output } = await serve();
    await dial(origin, "GET /caf\u00e9?token=SECRET HTTP/1.0\r\n\r\n").closed;
    await ask(origin, "/hello?token=SECRET");
    await prints(/^\S+ GET \/hello 200 [\d.]+ms$/m);
    expect((await ask(origin, "/fail?why=%1b[2J%0aforged")).text).toBe("Internal Server Error");
    await prints(
      /Error at \/fail in pages\/fail.ts:\n {2}Error: Broken \\u001b\[2J\n +forged\n +at /,
    );
    expect(output()).not.toContain("SECRET");
  });

  test("they can be off, and a forgotten promise is logged but ends nothing", async () => {
    const { origin, child, prints, output, exited } = await serve({ LOG_REQUESTS: "0" });
    await ask(origin, "/reject");
    await prints(/Unhandled rejection:\n +Error: Forgotten/);
    expect((await ask(origin, "/hello")).text).toBe("hello");
    child.kill();
    expect(await exited).toBe(0);
    expect(output()).not.toContain("GET /");
  });

  test("an uncaught exception stops the server in good order, with a failing status", async () => {
    const { origin, exited, output } = await serve();
    expect((await ask(origin, "/crash")).status).toBe(204);
    expect(await exited).toBe(1);
    expect(output()).toContain("In a timer");
  });
});

describe("stopping", () => {
  test.each(["SIGTERM", "SIGINT"])("%s finishes what is in flight", async (signal) => {
    const { origin, child, prints, exited } = await serve();
    const idle = dial(origin, get("/hello"));
    await idle.gets("hello");
    const socket = new WebSocket(`${origin}/live`);
    await once(socket, "open");
    const socketClosed = once(socket, "close");
    const streamed = await fetch(`${origin}/stream`);
    const unread = await fetch(`${origin}/big`);
    const held = dial(origin, get("/held"));
    await prints("holding");

    child.kill(signal);
    await idle.closed;
    expect((await socketClosed)[0]).toBe(1001);
    await expect(ask(origin, "/hello")).rejects.toThrow("ECONNREFUSED");
    child.stdin.write("\n");
    expect(await held.closed).toMatch(/200 OK.*Connection: close.*released/s);
    expect(await streamed.text()).toBe("first last");
    expect((await unread.text()).length).toBe(30_000_000);
    expect(await exited).toBe(0);
  });

  test("a stream with no end is cut at the time limit", async () => {
    const { origin, child, exited } = await serve({}, { timeLimit: 1 });
    await dial(origin, get("/stream")).gets("first");
    child.kill();
    expect(await exited).toBe(0);
  });

  test("a second signal does not wait", async () => {
    const { origin, child, exited, prints } = await serve();
    await dial(origin, get("/stream")).gets("first");
    child.kill();
    await prints("Stopping");
    child.kill();
    expect(await exited).toBe(143);
  });
});

test("the executable runs alone, and loads no code from around it", async () => {
  const built = await writeExecutable(dist, "@me/server");
  expect(built).toBe(join(dist, "server-site"));
  const cwd = tempFolder({ "node_modules/planted/index.js": "" });
  fs.copyFileSync(built, join(cwd, "site"));
  const server = run([join(cwd, "site")], { cwd, PATH: "" });
  const origin = await server.ready();
  expect(server.output()).toMatch(/^Data is kept in .*\nProcess .*\n$/);
  expect(server.output()).toContain(`${cwd} `);
  expect((await ask(origin, "/count")).text).toBe('{"hits":1}');
  expect((await ask(origin, "/a%20%C3%A9.txt")).text).toBe("plain");
  expect((await ask(origin, "/.env")).status).toBe(404);
  expect((await ask(origin, "/optional")).text).toBe('["rejected","rejected"]');
  server.child.kill();
  expect(await server.exited).toBe(0);

  await run([built], { cwd: join(dist, "client") }).prints(`Data is kept in ${root} `);
}, 120_000);
