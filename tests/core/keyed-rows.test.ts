import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";

describeApp("fixtures/keyed-rows.ts", (app) => {
  const rows = () =>
    app.page.$$eval("li", (all) =>
      all.map((row) => `${row.className} ${row.textContent} ${row.querySelector("input")!.value}`),
    );

  test("texts, classes, fields and handlers follow updates, moves and changes of shape", async () => {
    await app.call("show", false);
    const last = await app.page.$("li:last-child");
    const expected = [
      ["odd 11 1", "odd 21 1", "odd 31 1"],
      [" 32 2", " 22 2", " 12 2"],
      ["odd 13! 3", "odd 23! 3", "odd 33! 3"],
      [" 14 4", " 24 4", " 34 4"],
    ];
    for (const shown of expected) {
      await app.call("next");
      expect(await rows()).toEqual(shown);
      await last!.$eval("button", (button) => button.click());
    }
    await expect.poll(() => app.logs).toEqual(["3 1", "3 2", "3 3", "3 4"]);
  });

  test("a text that other script has replaced still follows", async () => {
    await app.call("show", false);
    await app.page.$eval("li:last-child span + span", (span) => (span.innerHTML = "<i>null</i>"));
    await app.call("next");
    expect((await rows())[2]).toBe("odd 31 1");
  });

  test("an element whose id changes is another element", async () => {
    await app.call("show", true);
    await app.page.fill("li:last-child input", "typed");
    await app.call("next");
    expect((await rows())[2]).toBe("odd 31 ");
  });
});
