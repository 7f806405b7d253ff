import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { expectFaults, shown, watchNode } from "./page.js";
import { group, h, id, key, set, treesOf } from "./trees.js";

const rows = (names: string) =>
  h(
    "ul",
    [...names].map((name) => h("li", key(name), name)),
  );

describeApp("fixtures/trees.ts", (app) => {
  const { create, patch } = treesOf(app);

  test.each([
    ["b", "abc", 2],
    ["abcde", "bcdea", 1],
    ["abcde", "adcbe", 2],
    ["abcde", "edcba", 4],
    ["abcde", "bd", 0],
    ["abc", "xyz", 3],
  ])("%s becomes %s with %i insertions", async (before, after, insertions) => {
    await create(rows(before));
    await app.page.evaluate(`
      for (const row of document.querySelectorAll("li")) row.was = row.textContent;
      window.added = 0;
      new MutationObserver((all) => all.forEach((one) => (added += one.addedNodes.length)))
        .observe(document.querySelector("ul"), { childList: true });`);
    await patch(rows(after));
    expect(await app.page.textContent("ul")).toBe(after);
    expect(await app.page.$$eval("li", (all) => all.map((row) => Reflect.get(row, "was")))).toEqual(
      [...after].map((name) => (before.includes(name) ? name : undefined)),
    );
    expect(await app.page.evaluate("added")).toBe(insertions);
  });

  test("a key outranks an id, and a new key gives a new node", async () => {
    await create(h("p", key(1), id("a")));
    const isSame = await watchNode(app, "p");
    await patch(h("p", key(1), id("b")));
    expect(await isSame()).toBe(true);
    await patch(h("p", key(2), id("b")));
    expect(await isSame()).toBe(false);
  });

  test("keyed fragments move and go whole", async () => {
    const pair = (name: string) => group(key(name), h("dt", set("class", name)), h("dd", name));
    await create("(", pair("a"), group(key("empty")), pair("b"), ")");
    const isSame = await watchNode(app, ".b");
    await patch("(", pair("b"), group(key("empty"), "!"), ")");
    expect(await shown(app)).toBe('(<dt class="b"></dt><dd>b</dd>!)');
    expect(await isSame()).toBe(true);
  });

  test("duplicate keys all show, leave nothing over, and are named in debug", async () => {
    await create(rows("aba"));
    await expectFaults(app, ...(app.debug ? [[13, '"a"'] as [number, string]] : []));
    expect(await app.page.textContent("ul")).toBe("aba");
    await patch(rows("ba"));
    expect(await app.page.textContent("ul")).toBe("ba");
  });

  test("what other script put in an empty element stays", async () => {
    await create(h("div", id("chart")));
    await app.page.$eval("#chart", (chart) => (chart.innerHTML = "<canvas></canvas>"));
    await patch(h("h1"), h("div", id("chart")));
    expect(await shown(app)).toBe('<h1></h1><div id="chart"><canvas></canvas></div>');
  });
});
