// A binding that changes must leave the element as a new one from the same chain would be.
import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";

describeApp("fixtures/overlaps.ts", (app) => {
  const styleOf = (id, name) =>
    app.page.$eval(`#${id}`, (node, name) => node.style.getPropertyValue(name), name);

  async function set(value) {
    await app.call("set", value);
    await expect.poll(() => app.page.getAttribute("#earlier", "title")).toBe(value);
  }

  test.each([
    ["inset", "top", "2px"],
    ["corner", "border-top-left-radius", "2px"],
    ["chain", "margin-left", "2px"],
    ["gap", "row-gap", null],
    ["whole", "width", null],
  ])("#%s keeps the %s that another call gave it", async (id, name, value) => {
    await set(value);
    expect(await styleOf(id, name)).toBe("9px");
  });

  test("a property that the binding has no part in stays as the user left it", async () => {
    await app.page.$eval("#apart", (node) => (node.style.width = "70px"));
    await set("2px");
    expect([await styleOf("apart", "width"), await styleOf("apart", "height")]).toEqual([
      "70px",
      "2px",
    ]);
  });

  test("a later call for an attribute, a value or a property still wins", async () => {
    await set("2px");
    expect(await app.page.getAttribute("#later", "title")).toBe("fixed");
    expect(await app.page.inputValue("#field")).toBe("fixed");
    expect(await app.page.getAttribute("#field", "title")).toBe("fixed");
  });
});
