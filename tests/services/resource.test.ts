import { expect, test } from "vitest";
import { buildFixture, describeApp, loadInNode } from "../support/index.js";
import { eventually, expectLogs, settle, together, useBackend } from "./backend.js";

describeApp("fixtures/requests.ts", (app) => {
  const backend = useBackend();
  const shows = (text) => eventually(() => app.page.textContent("#app")).toBe(text);
  const user = (name) => JSON.stringify({ name });

  async function showAda() {
    await app.call("showProfile", backend.url + "ada");
    await shows("loading nobody");
    (await backend.next()).answer(user("Ada"));
    await shows("idle Ada");
  }

  test("it loads, fails and recovers, and leaves nothing from each round", async () => {
    await showAda();
    const before = await app.call("usage");
    await app.call("reload");
    await shows("loading Ada");
    (await backend.next()).answer("nonsense");
    await shows("idle nobody JSON");
    await app.call("reload");
    await shows("loading nobody");
    (await backend.next()).answer(user("Grace"));
    await shows("idle Grace");
    expect(await app.call("usage")).toBe(before);
  });

  test("it follows its URL, but not a change that gives the same one", async () => {
    await showAda();
    await app.call("setUnrelated", 1);
    await settle(app);
    await shows("idle Ada");
    await app.call("setAddress", backend.url + "grace");
    expect((await backend.next()).request.url).toBe("/grace");
    await app.call("clear");
  });

  test("no URL means no request", async () => {
    await app.call("showProfile", "");
    await shows("idle nobody");
    await app.call("setAddress", backend.url);
    (await backend.next()).answer(user("Ada"));
    await shows("idle Ada");
    await app.call("setUnrelated", -1);
    await shows("idle nobody");
    expect(backend.waiting).toEqual([]);
  });

  test("a newer request cancels the older", async () => {
    await app.call("showProfile", backend.url + "old");
    const older = await backend.next();
    await app.call("setAddress", backend.url + "new");
    (await backend.next()).answer(user("New"));
    await shows("idle New");
    await eventually(() => older.response.closed).toBe(true);
  });

  test("a reply that is too far along to cancel is dropped all the same", async () => {
    await app.page.evaluate(() => {
      window.replies = [];
      window.fetch = () => new Promise((resolve) => window.replies.push(resolve));
    });
    const reply = async (index, name) => {
      await app.page.evaluate(
        ([index, text]) => window.replies[index](new Response(text)),
        [index, user(name)],
      );
      await settle(app);
    };
    const [, before] = await together(app, ["clear"], ["usage"]);
    await together(app, ["showProfile", "old"], ["usage"], ["setAddress", "new"], ["usage"]);
    await reply(1, "New");
    await shows("idle New");
    await reply(0, "Old");
    await shows("idle New");
    await together(app, ["reload"], ["clear"]);
    await reply(2, "Late");
    await shows("");
    expect(await app.call("usage")).toBe(before);
  });

  test("a resource of a string is the text, and its signals change together", async () => {
    await app.call("textResource", backend.url);
    const { request, answer } = await backend.next();
    expect(request.headers["x-note"]).toBe("hi");
    answer("# Title");
    await expectLogs(app, "true null", "false # Title");
  });
});

test("under Node a resource stays loading", async () => {
  const app = await loadInNode("fixtures/requests.ts");
  expect(app.profileHTML("/ada")).toBe("<p>loading nobody</p>");
});

test("a resource builds with no warning", async () => {
  const { warnings } = await buildFixture("fixtures/requests.ts", { debug: true, target: "node" });
  expect(warnings).toEqual([]);
});
