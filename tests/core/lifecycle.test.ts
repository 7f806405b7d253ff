import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { expectFaults, focused, notes, shown, watchNode } from "./page.js";

describeApp(
  "fixtures/components.ts",
  (app) => {
    const after = async (name: string, ...args: unknown[]) => {
      await notes(app);
      await app.call(name, ...args);
      return notes(app);
    };

    test("onMount runs parent first, with the nodes in the document", async () => {
      expect(await after("keptAndFresh")).toEqual([
        "mount root",
        "mount kept",
        "mount inner",
        "mount fresh0",
      ]);
      expect(await app.call("childNames")).toBe("kept fresh0");
    });

    test("a kept child stays, and a fresh one replaces the old", async () => {
      await app.call("keptAndFresh");
      const isSame = await watchNode(app, "#kept");
      expect(await after("next")).toEqual([
        "unmount fresh0",
        "unmount inner",
        "update root",
        "update kept",
        "mount inner",
        "mount fresh1",
      ]);
      expect(await isSame()).toBe(true);
      expect(await app.call("childNames")).toBe("kept fresh1");
    });

    test("a component deep inside a removed element unmounts once, before it goes", async () => {
      await app.call("keptAndFresh");
      await app.call("next");
      expect(await after("next")).toEqual([
        "unmount kept",
        "unmount inner",
        "unmount fresh1",
        "update root",
        "mount fresh2",
      ]);
      expect(await after("updateChild")).toEqual([]);
      expect(await after("unmountChild")).toEqual([]);
    });

    test("an unmounted component can mount again", async () => {
      await app.call("counter");
      expect(await after("unmountRoot")).toEqual(["unmount root"]);
      expect(await shown(app)).toBe("");
      expect(await after("renderRootAgain", "app")).toEqual(["mount root"]);
      await app.page.click("button");
      expect(await app.page.textContent("button")).toBe("3");
    });

    test("rendering a mounted component again, or elsewhere, keeps it mounted", async () => {
      await app.call("counter");
      expect(await after("renderRootAgain", "app")).toEqual(["update root"]);
      expect(await after("renderRootAgain", "other")).toEqual(["update root"]);
      expect(await shown(app)).toBe("");
      await app.page.click("#other button");
      expect(await app.page.textContent("#other")).toBe("3");
    });

    test("a kept child moves between parents and through a fresh wrapper", async () => {
      await app.call("movingChild");
      await app.page.locator("input").pressSequentially("a");
      for (const parent of ["right", "wrapper", "root"]) {
        expect((await after("next")).filter((note) => note.endsWith("child"))).toEqual([
          "update child",
        ]);
        expect(
          await app.page.$$eval("#child", (all) => all.map((child) => child.parentElement!.id)),
        ).toEqual([parent]);
        expect(await focused(app)).toEqual(["field", "a", 1]);
      }
    });

    test("an element kept in a variable works in each render", async () => {
      await app.call("keptElement");
      await after("next");
      await app.page.click("button");
      expect(await notes(app)).toEqual(["click"]);
      expect(await shown(app)).toBe('<div id="root">1<button></button></div>');
    });

    test("a second parent takes an element, and is refused a component", async () => {
      await app.call("elementInTwoParents");
      expect(await app.page.innerHTML("#root")).toBe("<p></p><p><span>once</span></p>");
      await app.call("componentInTwoParents");
      expect(await app.page.locator("#child").count()).toBe(1);
      await expectFaults(app, [10, app.debug ? "Probe" : ""]);
    });

    test("append adds, and render replaces and unmounts", async () => {
      await app.call("renderText", "app", "first");
      expect(await app.call("appendProbe", "app", "a")).toBe(true);
      await app.call("appendProbe", "a", "b");
      expect(await shown(app)).toBe('<p>first</p><div id="a"><div id="b"></div></div>');
      expect(await after("renderText", "app", "second")).toEqual(["unmount a", "unmount b"]);
      expect(await shown(app)).toBe("<p>second</p>");
    });

    test("what is appended inside a component outlasts its updates, but not the component", async () => {
      await app.call("counter");
      await app.call("appendProbe", "root", "guest");
      await app.call("next");
      expect(await app.page.innerHTML("#root")).toBe('<button>1</button><div id="guest"></div>');
      expect(await after("unmountRoot")).toEqual(["unmount root", "unmount guest"]);
    });

    test("a missing parent is named, and the call returns false", async () => {
      expect(await app.call("renderText", "nowhere", "")).toBe(false);
      expect(await app.call("appendProbe", "absent", "a")).toBe(false);
      await expectFaults(app, [2, "nowhere"], [2, "absent"]);
      expect(await notes(app)).toEqual([]);
    });
  },
  { html: '<div id="app">Loading</div><div id="other"></div>' },
);
