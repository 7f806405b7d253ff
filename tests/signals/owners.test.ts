import { expect, test } from "vitest";
import { needsChromium } from "../support/index.js";
import { describePages, notes, shown } from "./page.js";

describePages((app) => {
  test("a function component's state and subscriptions last as long as its branch", async () => {
    await app.call("localState");
    await app.page.click("button");
    await app.call("set", 7);
    expect([await shown(app), await notes(app)]).toEqual([
      "<button>71</button>",
      ["clean 0", "heard 7"],
    ]);
    await app.call("set", 8, false);
    await app.call("set", 9);
    expect([await shown(app), await notes(app)]).toEqual(["<button>90</button>", ["clean 1"]]);
  });

  test("effects in the fields and hooks of a component that shows nothing end with it", async () => {
    await app.call("watcher");
    await app.call("set", 1);
    await app.call("set", 2, false);
    expect(await notes(app)).toEqual(["field 0", "hook 0 dark", "field 1", "hook 1 dark"]);
    expect(await shown(app)).toBe("");
  });

  test.for(["branch", "render"])(
    "1,000 rounds by %s leave nothing behind",
    async (way, running) => {
      needsChromium(running, "a count of listeners");
      const session = await app.page.context().newCDPSession(app.page);
      const run = async (rounds: number) => {
        await app.call("churn", way, rounds);
        await session.send("HeapProfiler.collectGarbage");
        const { jsEventListeners } = await session.send("Memory.getDOMCounters");
        return { usage: await app.call("usage"), jsEventListeners };
      };
      await app.call("setItems", "1,2");
      const settled = await run(200);
      expect(settled.usage).toMatch(/^0 readers/);
      const later = await run(1000);
      expect(later.usage).toBe(settled.usage);
      // The count is the whole process's, so it holds a few of the test driver's, which come and go.
      expect(later.jsEventListeners).toBeLessThan(settled.jsEventListeners + 50);
      expect(await app.page.$eval("#one", (target) => target.childNodes.length)).toBe(0);
    },
  );
});
