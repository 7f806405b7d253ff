import { expect, test } from "vitest";
import { describeExample } from "../support/index.js";

describeExample("hello", (app) => {
  test("greets", async () => {
    expect(await app.page.textContent("#app > h1.greeting")).toBe("Hello, world!");
  });
});

describeExample("counter", (app) => {
  test("counts up and down in the same nodes", async () => {
    const count = await app.page.waitForSelector("#counter span");
    await app.page.click("text=+", { clickCount: 3 });
    await app.page.click("text=-");
    expect(await count.textContent()).toBe("2");
  });
});
