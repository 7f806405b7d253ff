import { expect, test } from "vitest";
import { describePages, expectFaults, notes } from "./page.js";

describePages((app) => {
  const text = () => app.page.textContent("#app");

  test.each([
    ["render", 1],
    ["binding", 2],
    ["row", 3],
  ])("a trap in a %s shows the nearest fallback until a retry works", async (_place, count) => {
    await app.call("boundaries");
    await app.call("set", count);
    expect(await text()).toBe(`(bad${count})${count}`);
    expect(await notes(app)).toEqual(["mount content", "unmount content"]);
    await app.page.click("button");
    expect([await text(), await notes(app)]).toEqual([`(bad${count})${count}`, []]);
    await expectFaults(app, [1, "bad"], [1, "bad"]);
    await app.call("set", 0);
    await app.page.click("button");
    expect([await text(), await notes(app)]).toEqual(["(okokokok)0", ["mount content"]]);
  });

  test("content that traps at once is never mounted", async () => {
    await app.call("set", 2);
    await app.call("boundaries");
    expect([await text(), await notes(app)]).toEqual(["(bad2)2", []]);
    await expectFaults(app, [1, "bad2"]);
  });

  test.each(["at once", "later"])(
    "a fallback that traps %s goes to the next boundary",
    async (time) => {
      if (time == "at once") await app.call("set", 4);
      await app.call("boundaries");
      await app.call("set", 4);
      expect(await text()).toBe("(outer)4");
      await expectFaults(app, [1, "bad4"], [1, "bad4"]);
    },
  );

  test("in HTML a trap reaches the caller", async () => {
    await app.call("boundaries");
    await app.call("set", 1);
    await expectFaults(app, [1, "bad1"]);
    await expect(app.call("html")).rejects.toThrow("bad1");
  });
});
