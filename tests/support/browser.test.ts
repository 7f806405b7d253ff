import { expect, test } from "vitest";
import { listen, openPage } from "./index.js";

test("a clock that one test installs does not reach the next page", async () => {
  const server = await listen((_request, response) => response.end());
  const navigations = async (withClock: boolean) => {
    const { page, close } = await openPage();
    if (withClock) await page.clock.install();
    await page.goto(server.url);
    const count = await page.evaluate("performance.getEntriesByType('navigation').length");
    await close();
    return count;
  };
  // The fake clock also stands in for `performance`.
  expect([await navigations(true), await navigations(false)]).toEqual([0, 1]);
  await server.close();
});
