import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { shown } from "./page.js";
import { attr, h, named, set, treesOf } from "./trees.js";

describeApp("fixtures/trees.ts", (app) => {
  const { create, patch } = treesOf(app);

  test("several names toggle together, and an empty one does nothing", async () => {
    const tree = (on: boolean) =>
      h(
        "p",
        set("class", "a"),
        named("classIf", "btn active", on),
        named("classIf", "", on),
        set("class", ""),
      );
    await create(tree(true));
    expect(await shown(app)).toBe('<p class="a btn active"></p>');
    await patch(tree(false));
    expect(await shown(app)).toBe('<p class="a"></p>');
    await patch(h("p"));
    expect(await shown(app)).toBe("<p></p>");
  });

  test("styles are set, changed and taken back", async () => {
    await create(h("p", named("style", "color", "red !important"), named("style", "--gap", 2)));
    expect(await shown(app)).toBe('<p style="color: red !important; --gap: 2;"></p>');
    await patch(h("p", attr("style", "top: 0"), named("style", "color", null)));
    expect(await shown(app)).toBe('<p style="top: 0px;"></p>');
    await patch(h("p", named("style", "color", false)));
    expect(await shown(app)).toBe("<p></p>");
  });

  test("an update takes back only what the chain had set", async () => {
    await create(
      h("details", attr("title", "t"), named("prop", "tabIndex", 3), h("summary", "more")),
    );
    await app.page.click("summary");
    await patch(h("details", h("summary", "less")));
    expect(await shown(app)).toBe('<details open=""><summary>less</summary></details>');
  });
});
