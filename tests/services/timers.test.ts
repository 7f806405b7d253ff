import { expect, test } from "vitest";
import { describeApp, loadInNode } from "../support/index.js";
import { eventually, expectErrors, expectLogs, settle, together } from "./backend.js";

describeApp("fixtures/requests.ts", (app) => {
  const ping = () =>
    app.page.evaluate(() => document.dispatchEvent(new Event("ping", { bubbles: true })));

  test("timeouts run with their context unless cleared, and leave nothing", async () => {
    const [, before] = await together(app, ["idle"], ["usage"], ["timeouts"]);
    await eventually(() => app.logs.toSorted()).toEqual(["first dark", "last"]);
    await settle(app);
    expect(app.logs).toHaveLength(2);
    expect(await app.call("usage")).toBe(before);
  });

  test("an interval outlives a trap, and can clear itself", async () => {
    await app.call("interval");
    await expectLogs(app, "ticks 3");
    await expectErrors(app, /error 1.*first tick/s);
  });

  test("timers, frames and listeners end with their component", async () => {
    const [, , before] = await together(app, ["idle"], ["leave"], ["usage"]);
    await together(app, ["startEverything"], ["leave"]);
    await ping();
    await settle(app);
    expect(app.logs).toEqual([]);
    expect(await app.call("usage")).toBe(before);
  });

  test("what an unmounted component starts never runs", async () => {
    const [, , before] = await together(app, ["idle"], ["leave"], ["usage"]);
    await app.call("startAfterLeaving");
    await expectLogs(app, "left");
    await ping();
    await settle(app);
    expect(app.logs).toEqual([]);
    expect(await app.call("usage")).toBe(before);
  });

  test("a delay too long for the browser does not end at once", async () => {
    await app.call("longDelay");
    await expectLogs(app, "marker");
  });

  test("a chain of timeouts belongs to the effect that began it", async () => {
    await app.call("pollInEffect");
    await eventually(() => app.logs.length).toBeGreaterThan(2);
    await app.call("setPolling", "b");
    await eventually(() => app.logs.join("")).toMatch(/^a+bbb+$/);
    await app.call("setPolling", "");
    await settle(app);
    app.logs.length = 0;
    await settle(app);
    expect(app.logs).toEqual([]);
  });

  test("the updates of a frame's callbacks show in that frame, with one render", async () => {
    const [shown, time] = await app.page.evaluate(
      () =>
        new Promise<string[]>((resolve) => {
          window.app.animate();
          requestAnimationFrame((time) => resolve([document.body.textContent, `${time}`]));
        }),
    );
    expect(shown).toBe(time);
    await settle(app);
    expect(await app.call("renders")).toBe(2);
  });

  test("listeners on the window and the document take options, and can be stopped", async () => {
    const [, before] = await together(app, ["idle"], ["usage"], ["listen"]);
    await app.page.keyboard.type("ab");
    await app.call("stopWindow");
    await app.call("stopWindow");
    await app.page.keyboard.type("c");
    await expectLogs(app, "document a", "window a dark", "window b dark");
    await app.call("idle");
    expect(await app.call("usage")).toBe(before);
  });
});

test.each(["setTimeout", "requestAnimationFrame", "fetch", "onWindow"])(
  "under Node, %s says that it needs a browser",
  async (name) => {
    const app = await loadInNode("fixtures/requests.ts");
    expect(() => app.direct(name)).toThrow(/needs a browser/);
  },
);
