import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";

describeApp("fixtures/traps.ts", (app) => {
  test.each([
    ["index", ["traps.ts:6", "traps.ts:13"]],
    ["divide", ["traps.ts:16"]],
    ["unreachable", ["traps.ts:19"]],
  ])("a trap names the app's own lines in debug only: %s", async (name, places) => {
    await app.page.click(`text=${name}`);
    await expect.poll(() => app.errors.length).toBe(1);
    const [error] = await app.takeErrors();
    expect(error).toContain("Mote error 1");
    expect(error.match(/traps\.ts:\d+/g) ?? []).toEqual(app.debug ? places : []);
  });
});
