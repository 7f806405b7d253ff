import { expect, test } from "vitest";
import { describeApp, networkNotices } from "../support/index.js";
import { eventually, expectErrors, expectLogs, settle, together, useBackend } from "./backend.js";

describeApp("fixtures/requests.ts", (app) => {
  const backend = useBackend();
  const startsWith = (text) => expect.stringMatching(new RegExp("^" + text));

  async function exchange(name, ...reply) {
    await app.call(name, backend.url);
    (await backend.next()).answer(...reply);
  }

  test("text arrives with the context, and the request leaves nothing", async () => {
    const [, before] = await together(app, ["idle"], ["usage"]);
    await exchange("getText", "é😀");
    await expectLogs(app, "é😀 dark", "finally");
    expect(await app.call("usage")).toBe(before);
    await app.call("abortRequest");
    expect(app.logs).toEqual([]);
  });

  test("text follows a charset, unless it is unknown or a mark says otherwise", async () => {
    for (const [body, charset] of [
      [Buffer.from("é", "latin1"), '"ISO-8859-1"'],
      ["\uFEFFé", "ISO-8859-1"],
      ["é", "nonsense"],
    ]) {
      await exchange("getText", body, 200, { "content-type": `text/plain; charset=${charset}` });
      await expectLogs(app, "é dark", "finally");
    }
  });

  test("a reply has its status, final URL and headers, and can be kept", async () => {
    await exchange("getReply", "", 302, { location: "/moved" });
    (await backend.next()).answer("made", 201, { "x-reply": ["a", "b"] });
    await expectLogs(app, `201 Created true ${backend.url}moved`, "a, b [] made");
  });

  test("bytes arrive whole, also when the memory must grow", async () => {
    await exchange("getBytes", Buffer.concat([Buffer.alloc(5e6), Buffer.from([0, 128, 255])]));
    await expectLogs(app, "5000003 0,128,255");
  });

  test("JSON is read as the type that is asked for", async () => {
    await exchange("getUser", '\uFEFF{"name":"Ada","tags":[1,2],"more":0}');
    await expectLogs(app, "Ada 1,2 200", "finally");
    await exchange("getNumber", "41");
    await expectLogs(app, "42");
  });

  test("bad JSON is an error that says why", async () => {
    for (const [body, reason] of [
      ["<html>", "(Unexpected token|JSON.parse: unexpected character)"],
      ["", "(Unexpected end|JSON.parse: unexpected end)"],
      ['{"tags":[1,"2"]}', "\\.tags\\[1\\]: expected integer"],
    ]) {
      await exchange("getUser", body);
      const line = startsWith(`JSON 200 The reply is not the expected JSON: ${reason}`);
      await expectLogs(app, line, "finally");
    }
  });

  test("an HTTP error has its status and its body", async () => {
    await exchange("getUser", "{}", 404);
    await expectLogs(app, "HTTP 404 The server answered 404 Not Found", "finally");
    await exchange("getErrorBody", '{"name":"Taken"}', 409);
    await expectLogs(app, "true Taken true");
    await expectErrors(app, ...networkNotices(/404/, /409/));
  });

  test.each(["before", "during"])("a connection that breaks %s the reply", async (when) => {
    await app.call("getText", backend.url);
    const { response } = await backend.next();
    if (when == "before") response.destroy();
    else response.writeHead(200, { "content-length": 9 }).write("half", () => response.destroy());
    // Firefox asks again a few times when it has had no answer at all.
    await eventually(() => {
      for (const retry of backend.waiting.splice(0)) retry.response.destroy();
      return app.logs;
    }).toContain("finally");
    await expectLogs(app, "Network 0 The connection to the server failed", "finally");
    await expectErrors(app, ...networkNotices(/net::ERR/));
  });

  test("a timeout covers the body too", async () => {
    await app.page.clock.install();
    await app.call("getText", backend.url, 3_600_000);
    const { response } = await backend.next();
    await new Promise((resolve) => response.write("half", resolve));
    await app.page.clock.fastForward(3_600_000);
    await expectLogs(app, "Timeout 0 The server took too long to answer", "finally");
    await eventually(() => response.closed).toBe(true);
  });

  test("a failure that nothing catches is reported", async () => {
    await exchange("getNumber", "{}");
    await expectErrors(app, /error 40.*expected JSON/);
  });

  test("a trap in a callback is reported, and finally still runs", async () => {
    await exchange("trapInCallback", "");
    await expectLogs(app, "finally");
    await expectErrors(app, /error 1.*in the callback/s);
  });

  test("each kind of body is sent", async () => {
    for (const [kind, text, type] of [
      ["none", "", undefined],
      ["text", "é😀", "text/plain;charset=UTF-8"],
      ["bytes", "BC", undefined],
      ["buffer", "ABCD", undefined],
      ["json", '{"name":"Ada","tags":[1]}', "application/json"],
    ]) {
      await app.call("send", backend.url, kind);
      const { request, body, answer } = await backend.next();
      expect([request.method, `${body}`, request.headers["content-type"]]).toEqual([
        "PUT",
        text,
        type,
      ]);
      answer("ok");
      await expectLogs(app, "ok", "finally");
    }
  });

  test("a header is sent, and outranks the type of json", async () => {
    await app.call("sendHeader", backend.url, "POST", "Content-Type", "application/ld+json");
    const { request, answer } = await backend.next();
    expect(request.headers["content-type"]).toBe("application/ld+json");
    answer("ok");
    await expectLogs(app, "ok", "finally");
  });

  test("a request that is not valid is an error, and is not sent", async () => {
    const { url } = backend;
    const before = await app.call("usage");
    for (const [reason, ...call] of [
      ["URL", "getUser", "http://["],
      ["name", "sendHeader", url, "POST", "Bad Name", "a"],
      ["value", "sendHeader", url, "POST", "X-Note", "a\nb"],
      ["(8859|greater than 255)", "sendHeader", url, "POST", "X-Note", "😀"],
      ["method", "sendHeader", url, "NO GOOD", "X-Note", "a"],
      ["body", "sendHeader", url, "GET", "X-Note", "a"],
      ["must be a string", "send", url, "object"],
      ["not both", "send", url, "both"],
      ["a name and a value", "send", url, "half a header"],
    ]) {
      await app.call(...call);
      await expectLogs(app, startsWith(`Invalid 0 [^]*${reason}`), "finally");
    }
    expect(backend.waiting).toEqual([]);
    expect(await app.call("usage")).toBe(before);
  });

  test.each([
    ["abortRequest", ["finally"]],
    ["leave", []],
  ])("%s cancels the request", async (way, lines) => {
    const [, before] = await together(app, ["idle"], ["usage"], ["getText", backend.url]);
    const { response } = await backend.next();
    await together(app, [way], [way]);
    await eventually(() => response.closed).toBe(true);
    await settle(app);
    expect(app.logs).toEqual(lines);
    await app.call("idle");
    expect(await app.call("usage")).toBe(before);
  });

  test("a keepalive request outlives its owner, and its reply is dropped", async () => {
    const finished = app.page.waitForEvent("requestfinished");
    await together(app, ["getText", backend.url, 0, true], ["leave"]);
    (await backend.next()).answer("late");
    await finished;
    await settle(app);
    expect(app.logs).toEqual([]);
  });
});
