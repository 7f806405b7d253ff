import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";

describeApp("fixtures/hash.ts", (app) => {
  const expectLogs = (...lines) => expect.poll(() => app.logs).toEqual(lines);

  test("the hash is set with or without its #, and read with it", async () => {
    expect(await app.call("get")).toBe("");
    for (const [given, read] of [
      ["#/a", "#/a"],
      ["b", "#b"],
      ["é 100%", "#%C3%A9%20100%"],
      ["", ""],
    ]) {
      await app.call("set", given);
      expect(await app.call("get")).toBe(read);
    }
  });

  test("a handler gets each new hash, also from the history", async () => {
    await app.call("listen");
    await app.page.evaluate(() => ["a", "a", "b", ""].forEach((hash) => window.app.set(hash)));
    await expectLogs("[#a]", "[#b]", "[]");
    await app.page.goBack();
    await expectLogs("[#a]", "[#b]", "[]", "[#b]");
  });

  test("an event with no URL gives the page's hash", async () => {
    await app.call("listen");
    await app.page.evaluate(() => {
      history.pushState(null, "", "#pushed");
      dispatchEvent(new Event("hashchange"));
    });
    await expectLogs("[#pushed]");
  });

  test("a handler may take no parameter", async () => {
    await app.call("listenByName");
    await app.call("set", "a");
    await expectLogs("changed");
  });

  test("a handler ends with its component", async () => {
    await app.call("mountWatcher");
    await app.call("listen");
    await app.call("set", "a");
    await expectLogs("watcher #a", "[#a]");
    expect(await app.page.textContent("p")).toBe("#a");
    await app.call("unmountWatcher");
    await app.call("set", "b");
    await expectLogs("watcher #a", "[#a]", "[#b]");
  });

  test("a listener that is added after its component has gone never runs", async () => {
    await app.call("mountWatcher");
    await app.call("listen");
    await app.page.dispatchEvent("p", "click");
    await app.page.dispatchEvent("#app", "ping");
    await app.call("set", "a");
    await expectLogs("[#a]");
  });
});
