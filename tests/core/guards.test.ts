import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { expectFaults, shown } from "./page.js";
import { type Part, attr, group, h, id, named, set, treesOf } from "./trees.js";

const MARKUP = `"'><img src=x>&amp;</p>`;
const SCRIPT_URLS = ["javascript:x", " JaVaScRiPt:x", "java\tscr\nipt:x", "\x01javascript\r:x"];

describeApp("fixtures/trees.ts", (app) => {
  const { create, html } = treesOf(app);

  /** Both the page and `renderHTML()` give `expected`, and report `faults`. */
  async function expectBoth(tree: Part, expected: string, ...faults: [number, string][]) {
    await create(tree);
    expect(await shown(app)).toBe(expected);
    await expectFaults(app, ...faults);
    expect(await html(tree)).toBe(expected);
    await expectFaults(app, ...faults);
  }

  test("markup in text, id, class or an attribute stays text", async () => {
    const tree = h("p", id(MARKUP), set("class", MARKUP), attr("title", MARKUP), MARKUP);
    const read = () =>
      app.page.$$eval("#app *", (all) =>
        all.map((p) => [p.id, p.className, p.getAttribute("title"), p.textContent]),
      );
    await create(tree);
    expect(await read()).toEqual([Array(4).fill(MARKUP)]);
    await app.page.$eval("#app", (app, html) => (app.innerHTML = html), await html(tree));
    expect(await read()).toEqual([Array(4).fill(MARKUP)]);
  });

  test.each([MARKUP, "red; position: fixed", "red /*"])(
    "the style %j adds nothing",
    async (value) => {
      const tree = h("p", named("style", "color", value), named("style", "top", "0px"));
      await create(tree);
      expect(await app.page.$eval("p", (p) => p.style.position + p.style.top)).toBe("0px");
      expect(await html(tree)).toBe('<p style="top: 0px;"></p>');
      // The page reads an open comment as ending with the value.
      const ignored = app.debug && !value.endsWith("/*");
      await (ignored
        ? expectFaults(app, [63, value], [7, "color"])
        : expectFaults(app, [7, "color"]));
    },
  );

  test("a bad tag is refused by name", async () => {
    for (const tag of ["", "a b", "p><img", "1a", "plaintext"]) {
      await expectBoth(h("p", h(tag, "inside"), "after"), "<p>after</p>", [3, tag]);
    }
  });

  test("a bad attribute name, a handler and srcdoc are refused by name", async () => {
    for (const name of ["", "a b", 'a"', "a=b", "a>", "onclick", "ONLOAD", "srcdoc", "srcDoc"]) {
      await expectBoth(h("p", attr(name, "x")), "<p></p>", [4, name]);
    }
  });

  test("a javascript: URL is left out, in any spelling and any URL attribute", async () => {
    for (const url of SCRIPT_URLS) {
      for (const name of [
        "href",
        "HREF",
        "xlink:href",
        "src",
        "action",
        "formaction",
        "data",
        "to",
      ]) {
        await expectBoth(h("a", attr(name, url)), "<a></a>", [5, name]);
      }
      for (const name of ["href", "src", "action", "formAction"]) {
        await expectBoth(h("a", set(name, url)), "<a></a>", [5, name.toLowerCase()]);
      }
    }
  });

  test("other URLs, and an explicit unsafe call, pass", async () => {
    await expectBoth(h("a", set("href", "/javascript:x")), '<a href="/javascript:x"></a>');
    await expectBoth(
      h("a", named("unsafeAttr", "href", "javascript:x")),
      '<a href="javascript:x"></a>',
    );
  });

  test(".prop is no way around", async () => {
    await create(h("a", named("prop", "innerHTML", MARKUP), named("prop", "href", "javascript:x")));
    expect(await shown(app)).toBe("<a></a>");
    await expectFaults(app, [6, "innerHTML"], [5, "href"]);
  });

  test("a setting on a fragment is named", async () => {
    await expectBoth(group(set("class", "a"), "text"), "text", [11, "class"]);
  });
});
