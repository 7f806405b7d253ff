import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { notes } from "./page.js";

const WAYS = ["update", "unmount", "render", "remove", "setText"];

describeApp(
  "fixtures/interaction.ts",
  (app) => {
    test.each(WAYS)("subscriptions end when the component goes by %s", async (way) => {
      await app.call("mountSubscriber", way);
      await app.page.click("#own");
      await app.page.click("#outside");
      expect(await notes(app)).toEqual(["ref", "constructor", "onMount"]);
      const own = (await app.page.$("#own"))!;
      await app.call("removeSubscriber", way);
      await app.page.click("#outside");
      await own.dispatchEvent("click");
      expect(await notes(app)).toEqual([]);
      expect(await app.call("unmountCount")).toBe(1);
      expect(await app.page.locator("#subscriber").count()).toBe(0);
    });

    test("subscriptions move with their component to another root", async () => {
      await app.call("mountSubscriber", "unmount");
      await app.call("moveSubscriber");
      await app.page.click("#outside");
      expect(await notes(app)).toEqual(["constructor", "onMount"]);
    });

    test.each(WAYS)("1,000 rounds of removal by %s leave nothing behind", async (way) => {
      const run = (rounds: number) =>
        app.page.evaluate(`
          for (let round = 0; round < ${rounds}; round++) {
            window.app.mountSubscriber("${way}");
            window.app.removeSubscriber("${way}");
          }
          [window.app.usage(), document.getElementById("app").childNodes.length];`);
      const settled = await run(500);
      expect(await run(1000)).toEqual(settled);
      expect(await app.call("unmountCount")).toBe(1500);
    });
  },
  { html: '<div id="app"></div><button id="outside"></button>' },
);
