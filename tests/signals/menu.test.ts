import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";

describeApp("fixtures/menu.ts", (app) => {
  test("only a timer that starts in outlive survives the branch whose handler started it", async () => {
    await app.page.click("button");
    await expect.poll(() => app.page.textContent("#fired")).toBe("kept ");
    expect(await app.page.locator("button").count()).toBe(0);
  });

  test("a lookup that misses does not hold as the condition of when or m-if", async () => {
    expect(await app.page.textContent("#missing")).toBe("yes no no word");
  });
});
