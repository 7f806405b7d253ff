import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { listenerFor } from "../../glue/server/site/node/listener.js";
import { createSockets } from "../../glue/server/site/node/sockets.js";
import { PATIENCE, ask, dial } from "./processes.js";
import { siteOf } from "./support.js";

const echo = { message: (socket, message) => socket.send(message) };

async function serve(endpoints, { pingInterval = undefined, ...more } = {}) {
  const { site, errors } = siteOf(endpoints, more);
  const onError = (error) => void errors.push(error);
  const sockets = createSockets(() => site, { onError, pingInterval });
  const server = createServer(listenerFor((request, from) => site.fetch(request, from), onError));
  await once(server.on("upgrade", sockets.upgrade).listen(0, "127.0.0.1"), "listening");
  onTestFinished(async () => void (server.close(), await sockets.closeAll()));
  const origin = `http://127.0.0.1:${server.address().port}`;

  async function open(path = "/live", options = {}) {
    const wire = new WebSocket(origin + path, options);
    onTestFinished(() => wire.terminate());
    const messages = [];
    wire.on("message", (data, isBinary) => messages.push(isBinary ? [...data] : `${data}`));
    const closed = new Promise((resolve) => wire.on("close", resolve));
    const [[{ headers }]] = await Promise.all([once(wire, "upgrade"), once(wire, "open")]);
    const gets = (expected) => expect.poll(() => messages, PATIENCE).toEqual(expected);
    return { wire, closed, gets, headers };
  }
  return { site, errors, origin, open, sockets };
}

const HANDSHAKE = {
  connection: "Upgrade",
  upgrade: "websocket",
  "sec-websocket-version": "13",
  "sec-websocket-key": "AAAAAAAAAAAAAAAAAAAAAA==",
};

const middlewareOf = (run) => [
  { file: "pages/_middleware.ts", code: async () => ({ default: run }) },
];

test("text and bytes go both ways, with the event of the request", async () => {
  const socket = { ...echo, open: (self, { params, locals }) => self.send(params.room + locals.n) };
  const middleware = middlewareOf(({ locals, cookies }) => {
    locals.n = 1;
    cookies.set("seen", "yes");
  });
  const { open } = await serve({ "/rooms/[room]": { socket } }, { middleware });
  const { wire, gets, headers } = await open("/rooms/caf%C3%A9");
  wire.send("é\r\n");
  wire.send(new Uint8Array([0, 255]));
  await gets(["café1", "é\r\n", [0, 255]]);
  expect(headers["set-cookie"][0]).toMatch(/^seen=yes/);
});

test("a refusal is an HTTP response", async () => {
  let opened = 0;
  const middleware = middlewareOf(async ({ url, error }, next) => {
    if (url.search === "?before") error(401, "Who?");
    const response = await next();
    return url.search === "?after" ? new Response("x".repeat(1e6), { status: 402 }) : response;
  });
  const endpoints = { "/live": { socket: { open: () => opened++ } }, "/plain": { GET: () => "" } };
  const { origin } = await serve(endpoints, { middleware });
  const shake = (path, more = {}) => ask(origin, path, { headers: { ...HANDSHAKE, ...more } });
  expect(await shake("/live?before")).toMatchObject({ status: 401, text: "Who?" });
  const late = await shake("/live?after");
  expect([late.status, late.text.length]).toEqual([402, 1e6]);
  expect((await shake("/live", { origin: "http://other.test" })).status).toBe(403);
  expect((await shake("/live", { "sec-websocket-key": "bad" })).status).toBe(400);
  expect((await shake("/%2e%2e/live")).status).toBe(400);
  for (const path of ["/plain", "/none"]) expect((await shake(path)).status).toBe(404);
  expect((await ask(origin, "/live")).status).toBe(426);
  expect(opened).toBe(0);
});

test("another offer to upgrade is served as a normal request, with its body", async () => {
  const { origin } = await serve({ "/echo": { POST: ({ request }) => request.text() } });
  const head = "POST /echo HTTP/1.1\r\nHost: site\r\nConnection: Upgrade\r\nUpgrade: h2c\r\n";
  const { socket, gets } = dial(origin, `${head}Content-Length: 5\r\n\r\nfirst`);
  await gets("first");
  socket.write(`${head}Content-Length: 6\r\n\r\nsec`);
  await sleep(20);
  socket.write("ond");
  await gets("second");
});

test("topics reach their subscribers until they leave", async () => {
  const sent = [];
  const socket = {
    open(self, { url }) {
      self.subscribe(url.search);
      const { send } = self;
      self.send = (message) => (sent.push(message), send(message));
    },
    close: (_, { publish, url }) => publish(url.search, "left"),
  };
  const { open, site } = await serve({ "/live": { socket } });
  const [one, two, other] = [await open("/live?a"), await open("/live?a"), await open("/live?b")];
  site.topics.publish("?a", "all");
  await one.gets(["all"]);
  one.wire.close();
  await two.gets(["all", "left"]);
  await other.gets([]);
  expect(sent).toEqual(["all", "all", "left"]);
});

test("the handlers of one socket run in turn", async () => {
  const calls = [];
  const socket = {
    open: () => sleep(30).then(() => calls.push("open")),
    message: (_, text) => sleep(text % 3).then(() => calls.push(text)),
    close: () => calls.push("close"),
  };
  const { wire } = await (await serve({ "/live": { socket } })).open();
  const texts = Array.from({ length: 100 }, (_, at) => `${at}`);
  for (const text of texts) wire.send(text);
  wire.close();
  await expect.poll(() => calls, PATIENCE).toEqual(["open", ...texts, "close"]);
});

test("a handler that throws, or too large a message, closes only that socket", async () => {
  const socket = { message: async (self, text) => self.send(text === "bad" ? {} : text) };
  const { open, errors } = await serve({ "/live": { socket } }, { settings: { bodyLimit: 10 } });
  const [bad, large, good] = [await open(), await open(), await open()];
  bad.wire.send("bad");
  large.wire.send("x".repeat(11));
  expect([await bad.closed, await large.closed]).toEqual([1011, 1009]);
  expect(errors.join()).toMatch(/^TypeError: send takes a string[^,]*$/);
  good.wire.send("x".repeat(10));
  await good.gets(["x".repeat(10)]);
});

test("a peer that answers no ping is dropped", async () => {
  const { open } = await serve({ "/live": { socket: echo } }, { pingInterval: 20 });
  expect(await (await open("/live", { autoPong: false })).closed).toBe(1006);
});

test("a peer that does not read is dropped", async () => {
  let isClosed = false;
  const socket = { open: (self) => self.subscribe("all"), close: () => (isClosed = true) };
  const { open, site } = await serve({ "/live": { socket } });
  (await open()).wire.pause();
  const megabyte = new Uint8Array(2 ** 20);
  for (let count = 0; count < 100; count++) site.topics.publish("all", megabyte);
  await expect.poll(() => isClosed, PATIENCE).toBe(true);
});

test("closeAll waits for the handlers", async () => {
  let hasEnded = false;
  const socket = { close: () => sleep(30).then(() => (hasEnded = true)) };
  const { open, sockets } = await serve({ "/live": { socket } });
  const { closed } = await open();
  await sockets.closeAll();
  expect([hasEnded, await closed]).toEqual([true, 1001]);
});
