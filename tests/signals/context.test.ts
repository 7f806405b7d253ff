import { expect, test } from "vitest";
import { describePages, notes } from "./page.js";

describePages((app) => {
  test("later rows, branches, bindings, handlers and portals get the nearest value", async () => {
    await app.call("contexts");
    await app.call("setItems", "1");
    await app.call("set", 1);
    await app.page.click("button");
    const texts = await app.page.locator("p, button").allTextContents();
    expect(texts).toEqual(["light", "dark", "blue", "dark1", "light", "dark"]);
    expect(await notes(app)).toEqual(["dark"]);
    expect(await app.call("html")).toBe(
      "<p>light</p><p>dark</p><p>blue</p><button>dark1</button><p>light</p>",
    );
  });
});
