import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { shown } from "./page.js";

describeApp("fixtures/components.ts", (app) => {
  test("automatic ids are unique and stable, and go where no other id is", async () => {
    const [first, second, third, again] = (await app.call<string>("automaticIds")).split(" ");
    expect(new Set([first, second, third]).size).toBe(3);
    expect(again).toBe(first);
    await app.call("next");
    expect(await app.page.innerHTML("#root")).toBe(
      `<p id="${first}"></p><p><span id="${second}"></span></p><p id="own"></p>`,
    );
  });

  test("setId works before and after mounting, and the id stays on the first element", async () => {
    expect(await app.call("chosenId")).toBe('<p id="chosen"></p>');
    expect(await app.page.innerHTML("#root")).toBe('<p id="chosen"></p>');
    expect(await app.call("setChildId", "later")).toBe("later");
    expect(await app.page.innerHTML("#root")).toBe('<p id="later"></p>');
    await app.call("next");
    expect(await app.page.innerHTML("#root")).toBe('<h1 id="later"></h1><p></p>');
  });

  test("an element that two components share has the inner one's id", async () => {
    expect(await app.call("sharedElement")).toBe('<p id="inner"></p>');
    expect(await shown(app)).toBe('<p id="inner"></p>');
    await app.call("next");
    expect(await shown(app)).toBe('<p id="inner"></p>');
  });
});
