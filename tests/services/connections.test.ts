import { once } from "node:events";
import { afterEach, beforeEach, expect, test } from "vitest";
import { WebSocketServer } from "ws";
import { describeApp, networkNotices } from "../support/index.js";
import { eventually, expectErrors, expectLogs, settle, together, useBackend } from "./backend.js";

const OPEN = "open chat true dark";
const BROKEN = "error 2 The connection to the server failed";

describeApp("fixtures/connections.ts", (app) => {
  const backend = useBackend();
  let server;
  let url;
  /** The server's end of the test's socket, what it has received, and how it was closed. */
  let peer;
  let heard;
  let closed;

  beforeEach(async () => {
    server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
    await once(server, "listening");
    url = `ws://127.0.0.1:${server.address().port}/`;
    heard = [];
    closed = undefined;
    peer = once(server, "connection").then(([socket]) => {
      socket.on("message", (data, isBinary) => heard.push(isBinary ? [...data] : `${data}`));
      socket.on("close", (code, reason) => (closed = `${code} ${reason}`));
      return socket;
    });
  });
  afterEach(() => void server.close());

  async function connect() {
    await app.call("connect", url);
    await expectLogs(app, OPEN);
    return peer;
  }

  test("text and bytes pass both ways, and what is sent early waits in order", async () => {
    const sent = await together(app, ["connect", url], ["sendText", "é😀"], ["sendBytes"]);
    expect(sent.slice(1)).toEqual([true, true]);
    await expectLogs(app, OPEN);
    await app.call("sendText", "");
    await eventually(() => heard).toEqual(["é😀", [7, 255], [0, 7, 255], ""]);
    (await peer).send("hello");
    (await peer).send(Buffer.from([0, 200]));
    await expectLogs(app, "text hello", "bytes 0,200");
  });

  test("the server's close is heard, and leaves nothing", async () => {
    const [, before] = await together(app, ["idle"], ["usage"]);
    (await connect()).close(4001, "bye");
    await expectLogs(app, "close 4001 [bye] 3");
    expect(await app.call("sendText", "late")).toBe(false);
    await app.call("close", 1000, "");
    expect(await app.call("usage")).toBe(before);
  });

  test("a close before the socket is open follows the messages that wait", async () => {
    const calls = [
      ["connect", url],
      ["sendText", "a"],
      ["close", 4000, "done"],
      ["sendText", "b"],
    ];
    expect((await together(app, ...calls))[3]).toBe(false);
    await eventually(() => closed).toBe("4000 done");
    expect(heard).toEqual(["a"]);
    await eventually(() => app.logs.at(-1)).toBe("close 4000 [done] 3");
  });

  test("a close with nothing to send gives up connecting, with no error", async () => {
    await together(app, ["connect", url], ["close", 1000, ""]);
    await expectLogs(app, "close 1006 [] 3");
    await expectErrors(app, ...networkNotices(/closed before/));
  });

  test("a code that is not allowed is reported, and the socket still closes", async () => {
    await connect();
    await app.call("close", 5, "");
    await expectLogs(app, "close 1000 [] 3");
    await expectErrors(app, /error 41/);
  });

  test("a socket that breaks, is refused or has a bad URL gives an error, then closes", async () => {
    (await connect()).terminate();
    await expectLogs(app, BROKEN, "close 1006 [] 3");
    await app.call("connect", backend.url);
    (await backend.next()).answer("", 404);
    await expectLogs(app, BROKEN, "close 1006 [] 3");
    await expectErrors(app, ...networkNotices(/handshake/));
    const [, sent] = await together(app, ["connect", "ws://["], ["sendText", "a"]);
    expect(sent).toBe(false);
    await expectLogs(app, expect.stringMatching(/^error 1 .*URL/), "close 1006 [] 3");
    await app.call("connect", "ws://[", false);
    await expectErrors(app, /error 40.*URL/);
  });

  test("a socket closes with its owner, in silence", async () => {
    const [, , before] = await together(app, ["idle"], ["leave"], ["usage"]);
    await connect();
    await app.call("leave");
    await eventually(() => closed).toBe("1000 ");
    await settle(app);
    expect(app.logs).toEqual([]);
    expect(await app.call("usage")).toBe(before);
  });

  async function acceptStream() {
    const exchange = await backend.next();
    exchange.response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
    return exchange;
  }

  test("server-sent events arrive by type, and go on after a break", async () => {
    const [, before] = await together(app, ["idle"], ["usage"], ["subscribe", backend.url]);
    (await acceptStream()).response.end(
      "retry: 1\nid: 7\ndata: a\ndata: é\n\nevent: price\ndata: 3\n\n" +
        "event: other\ndata: x\n\nevent: error\ndata: mine\n\n",
    );
    await expectLogs(
      app,
      "open",
      "message a\né 7 dark",
      "price 3",
      "named error mine",
      "error 2 0",
    );
    const { request, answer } = await backend.next();
    expect(request.headers["last-event-id"]).toBe("7");
    answer("", 204);
    await expectLogs(app, "error 2 2");
    expect(await app.call("usage")).toBe(before);
  });

  test.each(["unsubscribe", "leave"])("%s ends a stream", async (way) => {
    await app.call("subscribe", backend.url);
    const { response } = await acceptStream();
    // Firefox opens a stream only with its first bytes.
    response.write(":\n");
    await expectLogs(app, "open");
    await app.call(way);
    await eventually(() => response.closed).toBe(true);
    expect(await app.call("unsubscribe")).toBe(2);
    expect(app.logs).toEqual([]);
  });

  test("a stream with a bad URL gives an error", async () => {
    await app.call("subscribe", "http://[");
    await expectLogs(app, "error 1 2");
  });

  test.each(["socket", "stream"])(
    "10,000 messages on a %s render at most once a frame, and typing goes on",
    async (kind) => {
      await app.page.evaluate(() => {
        // On a busy machine, the timer that stands in for the frames of a hidden tab could fire.
        window.setTimeout = () => 0;
        window.frameCount = 0;
        const count = () => (window.frameCount++, requestAnimationFrame(count));
        requestAnimationFrame(count);
      });
      await app.call("burst", kind == "socket" ? url : backend.url);
      const end = kind == "socket" ? await peer : (await acceptStream()).response;
      const send = (text) => (kind == "socket" ? end.send(text) : end.write(`data: ${text}\n\n`));
      const counts = () => app.page.evaluate(() => [window.app.renders(), window.frameCount]);
      const [rendersBefore, framesBefore] = await counts();

      await app.page.focus("input");
      for (let index = 0; index < 10_000; index++) {
        send(`${index}`);
        if (index % 2000 == 1000) await app.page.keyboard.type("abcde"[(index - 1000) / 2000]);
      }
      await eventually(() => app.page.textContent("p")).toBe("10000");
      const [renders, frames] = await counts();
      expect(renders - rendersBefore).toBeLessThanOrEqual(frames - framesBefore);
      expect(await app.page.inputValue("input:focus")).toBe("abcde");
      await app.call("leave");
    },
  );
});
