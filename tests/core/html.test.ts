import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { type Part, attr, h, named, set, treesOf } from "./trees.js";

describeApp("fixtures/trees.ts", (app) => {
  const { html } = treesOf(app);

  test.each<[Part, string]>([
    [[h("br"), h("img", attr("alt", ""))], '<br><img alt="">'],
    [h("input", set("value", 'a"'), set("checked", true)), '<input value="a&quot;" checked="">'],
    [h("textarea", set("value", "\n</textarea>")), "<textarea>\n\n&lt;/textarea&gt;</textarea>"],
    [
      h("select", set("value", "b"), h("option", "a"), h("option", "b")),
      '<select><option>a</option><option selected="">b</option></select>',
    ],
    [h("style", "a > b {} </style>"), "<style>a > b {} <\\/style></style>"],
    [h("script", 'a && "</script>"'), '<script>a && "</\\u0073cript>"</script>'],
    [
      h("svg", attr("viewBox", "0"), h("style", "a > b")),
      '<svg viewBox="0"><style>a &gt; b</style></svg>',
    ],
    [h("p", named("prop", "scrollTop", 1), set("key", 1)), "<p></p>"],
  ])("case %#", async (tree, expected) => {
    expect(await html(tree)).toBe(expected);
    expect(await app.page.innerHTML("#app")).toBe("");
  });
});
