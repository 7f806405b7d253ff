import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { attr, h, kept, raw, source, treesOf } from "./trees.js";

describeApp("fixtures/trees.ts", (app) => {
  const { create, patch } = treesOf(app);
  const names = () =>
    app.page.$$eval("#app *", (all) =>
      all.map((node) => `${node.namespaceURI!.split("/").at(-1)}:${node.localName}`).join(" "),
    );
  const tree = [
    h(
      "svg",
      h("title"),
      h("a"),
      h("linearGradient"),
      h("foreignObject", h("p", h("a"))),
      raw("<g/>"),
    ),
    h("math", h("mi", h("span"))),
  ];
  const expected =
    "svg:svg svg:title svg:a svg:linearGradient svg:foreignObject xhtml:p xhtml:a svg:g " +
    "MathML:math MathML:mi xhtml:span";

  test("the namespace follows the position", async () => {
    await create(tree);
    expect(await names()).toBe(expected);
  });

  test("so it does for what is added later", async () => {
    await create(h("svg"), h("math"));
    await patch(tree);
    expect(await names()).toBe(expected);
  });

  test("and for a component that updates alone", async () => {
    await create(h("svg", kept("shape")));
    await app.call("patchKept", "shape", source(h("a", h("circle"))));
    expect(await names()).toBe("svg:svg svg:a svg:circle");
  });

  test("and for a component that moves into a drawing", async () => {
    const link = kept("link", h("a"), raw("<a></a>"));
    await create(link);
    await patch(h("svg", link));
    expect(await names()).toBe("svg:svg svg:a svg:a");
  });

  test("viewBox keeps its case, and xlink:href works", async () => {
    await create(h("svg", attr("viewBox", "0 0 7 7"), h("use", attr("xlink:href", "#a"))));
    expect(await app.page.$eval("svg", (svg) => svg.viewBox.baseVal.width)).toBe(7);
    expect(await app.page.$eval("use", (use) => use.href.baseVal)).toBe("#a");
    await patch(h("svg", h("use")));
    expect(await app.page.$eval("use", (use) => use.attributes.length)).toBe(0);
  });
});
