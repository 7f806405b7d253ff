import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { FIXTURE, STRICT, addShadow, orderOf, ruleCount } from "./page.js";

describeApp(
  FIXTURE,
  (app) => {
    const sprites = () => app.page.$$eval("body > svg", (all) => all.map((one) => one.innerHTML));
    const widths = (selector) =>
      app.page.$$eval(selector, (all) => all.map((one) => one.getBBox().width));
    const DOT = '<symbol id="dot"><rect width="8" height="8"></rect></symbol>';

    test("each runs once for a class, the script with its nodes in place", async () => {
      await app.call("showBadges", "app");
      await app.call("clear");
      await app.call("showBadges", "app");
      expect(await orderOf(app, ".badge")).toEqual([3, 3]);
      expect(await ruleCount(app)).toBe(1);
      expect(await app.page.evaluate("runs")).toEqual([2]);
      expect(await sprites()).toEqual([DOT]);
      expect(await widths("use")).toEqual([8, 8]);
      expect(await app.call("timesAsked")).toBe(1);
    });

    test("a later shadow root has the styles and the icons", async () => {
      await app.call("showBadges", "app");
      await addShadow(app, "inner");
      await app.call("showBadges", "inner");
      expect(await orderOf(app, "#inner .badge")).toEqual([3, 3]);
      expect(await widths("#inner use")).toEqual([8, 8]);
    });

    test.each([
      ["<g/>", '<symbol id="bar"><g></g></symbol>'],
      ['<symbol id="x"><g/></symbol>', '<symbol id="bar"><g></g></symbol>'],
      [
        '<svg id="x" width="9" viewBox="0 0 1 1"><g/></svg>',
        '<symbol id="bar" viewBox="0 0 1 1"><g></g></symbol>',
      ],
    ])("a map's %s joins the one sprite, where the first id stays", async (markup, expected) => {
      await app.call("showBadges", "app");
      await app.call("showToolbar", markup);
      expect(await sprites()).toEqual([DOT + expected]);
    });

    test.each([
      ['<g id="a"/>', '<defs><g id="a"></g></defs>'],
      ['<?xml version="1.0"?><svg id="a"><svg></svg></svg>', '<symbol id="a"><svg></svg></symbol>'],
      [
        '<svg><symbol id="a"/><symbol id="b"></symbol></svg>',
        '<symbol id="a"></symbol><symbol id="b"></symbol>',
      ],
    ])("the markup %s is accepted", async (markup, expected) => {
      await app.call("showLoose", markup);
      expect(await sprites()).toEqual([expected]);
    });

    test.each(["p { order: 1", "p", "order: 1;"])(
      "the unfinished sheet %j spoils no other",
      async (sheet) => {
        await app.call("setLive", sheet);
        await app.call("showLoose", "");
        await app.call("showBadges", "app");
        expect(await orderOf(app, ".badge")).toEqual([3, 3]);
        expect(app.takeErrors()).toEqual([expect.stringMatching(/Mote error 15.*renderCSS/)]);
      },
    );
  },
  STRICT,
);
