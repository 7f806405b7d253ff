import { expect, test } from "vitest";
import { describeApp, inFirefox } from "../support/index.js";
import { focused, inputMethod, watchNode } from "./page.js";
import { type Part, attr, h, id, kept, key, treesOf } from "./trees.js";

const field = (name: string) => h("input", id(name));
const scroller = (name: string) =>
  h(
    "div",
    id("scroll-" + name),
    attr("style", "height:30px;overflow:auto"),
    h("p", attr("style", "height:300px")),
  );
const content = (name: string) => [field(name), scroller(name)];
const rows = (names: string) => [...names].map((name) => h("div", key(name), content(name)));

const CHANGES: [string, Part, Part][] = [
  [
    "siblings come and go",
    [h("p"), h("div", content("a"))],
    ["text", h("h1"), h("div", content("a"))],
  ],
  ["its row moves to the end", rows("abcd"), rows("bcda")],
  ["its row moves to the start", rows("bcda"), rows("abcd")],
  ["the rows are reversed", rows("bacd"), rows("dcab")],
  ["ids match it", [field("b"), field("c"), content("a")], [content("a"), field("c"), field("b")]],
  [
    "its component moves",
    [kept("k", content("a")), rows("bcd")],
    [rows("bcd"), kept("k", content("a"))],
  ],
];

describeApp("fixtures/trees.ts", (app) => {
  const { create, patch } = treesOf(app);
  const scrollAll = () =>
    app.page.$$eval("[id^=scroll]", (all) => all.forEach((box) => (box.scrollTop = 25)));
  const scrollTops = () =>
    app.page.$$eval("[id^=scroll]", (all) => [...new Set(all.map((box) => box.scrollTop))]);

  test("Chromium moves a node with moveBefore, and Firefox, whose own loses scroll, does not", async () => {
    await create(rows("abcd"));
    await app.page.evaluate(`{
      const { moveBefore } = Element.prototype;
      window.moves = 0;
      Element.prototype.moveBefore = function (...nodes) { moves++; moveBefore.apply(this, nodes); };
    }`);
    await patch(rows("bcda"));
    expect(await app.page.evaluate("moves")).toBe(inFirefox ? 0 : 1);
  });

  for (const moving of ["with", "without"]) {
    const prepare = async (tree: Part) => {
      if (moving == "without") await app.page.evaluate("delete Element.prototype.moveBefore");
      await create(tree);
      await scrollAll();
      await app.page.click("#a");
      await app.page.keyboard.type("xz");
      await app.page.keyboard.press("ArrowLeft");
    };

    test.each(CHANGES)(
      `focus, caret, composition and scroll stay when %s, ${moving} moveBefore`,
      async (_name, before, after) => {
        await prepare(before);
        const isSame = await watchNode(app, "#a");
        const ime = await inputMethod(app);
        await ime.compose("に");
        await patch(after);
        await ime.compose("にほ");
        await ime.finish("日本");
        expect(await focused(app)).toEqual(["a", "x日本z", 3]);
        expect(await isSame()).toBe(true);
        expect(await scrollTops()).toEqual([25]);
      },
    );

    test.each([
      ["another parent", [h("main"), h("aside", kept("k", content("a")))]],
      ["a new wrapper", [h("section", h("div", kept("k", content("a"))))]],
    ])(
      `focus, caret and scroll follow a component to %s, ${moving} moveBefore`,
      async (_name, after) => {
        await prepare([h("main", kept("k", content("a"))), h("aside")]);
        await patch(after);
        await app.page.keyboard.type("y");
        expect(await focused(app)).toEqual(["a", "xyz", 2]);
        expect(await scrollTops()).toEqual([25]);
      },
    );
  }
});
