import { expect, test } from "vitest";
import { describePages, expectFaults, notes, shown } from "./page.js";

describePages((app) => {
  const places = () =>
    app.page.$$eval("p", (all) => all.map((it) => `${it.parentElement!.id}: ${it.textContent}`));

  test("content follows its target, and goes with its place", async () => {
    await app.call("portals");
    for (const [index, id] of ["one", "two", "inside"].entries()) {
      await app.call("set", index);
      await app.call("update");
      expect(await places()).toEqual([`${id}: to ${index}`]);
    }
    await app.call("set", 0);
    await app.call("set", 0, false);
    expect([await places(), await notes(app)]).toEqual([[], ["mount portal", "unmount portal"]]);
  });

  test("the target may be made by the same render", async () => {
    await app.call("set", 2);
    await app.call("portals");
    expect(await shown(app)).toBe('<div><div id="inside">own<p>to 2</p></div></div>');
  });

  test("the target may be replaced by the same render", async () => {
    await app.call("replacedTarget");
    await app.call("set", 1);
    expect(await places()).toEqual(["inside: sent"]);
    await app.call("replacedTarget");
    expect(await places()).toEqual(["inside: sent"]);
  });

  test("a missing target is named, and a later one works", async () => {
    await app.call("portals");
    await app.call("set", 3);
    expect(await places()).toEqual([]);
    await expectFaults(app, [2, "missing"]);
    await app.call("set", 1);
    expect(await places()).toEqual(["two: to 1"]);
  });
});
