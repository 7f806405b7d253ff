import fc from "fast-check";
import { expect, test } from "vitest";
import { describeApp, loadInNode } from "../support/index.js";
import { installDescribeDOM } from "./describe-dom.js";
import { exceptRepeatedIds, randomTree } from "./random-trees.js";
import { attr, h, key, source } from "./trees.js";

/** Runs in the page. Reaches the last of `sources` in each of the three ways, and describes the DOM. */
function threeWays([sources, repeats]: [string[], number]) {
  const app = Reflect.get(window, "app");
  const root = document.getElementById("app")!;

  // HTML holds a field's state in attributes and text, and the page in properties.
  const ignored = ["value", "checked", "selected", "style", "textarea"];
  const describe = (parent: Node): string => Reflect.get(window, "describeDOM")(parent, ignored);

  const last = sources.at(-1);
  const create = (source) => Array.from({ length: repeats }, () => app.create(source));
  sources.forEach((source, index) => (index ? app.patch(source) : create(source)));
  const patched = describe(root);
  create(last);
  const created = describe(root);
  const html: string = app.html(last);
  const holder = document.createElement("div");
  holder.innerHTML = html;
  return { created, patched, parsed: describe(holder), html };
}

describeApp(
  "fixtures/trees.ts",
  (app) => {
    test("creating, patching and parsing HTML give the same DOM, and Node the same HTML", async () => {
      const inNode = await loadInNode("fixtures/trees.ts", { debug: app.debug });
      const trees = fc.array(randomTree.map(source), { minLength: 2, maxLength: 3 });
      const agreement = fc.asyncProperty(trees, async (sources) => {
        const { created, patched, parsed, html } = await app.page.evaluate(threeWays, [sources, 1]);
        expect(exceptRepeatedIds(app.takeErrors())).toEqual([]);
        expect(patched).toBe(created);
        expect(parsed).toBe(created);
        expect(inNode.html(sources.at(-1))).toBe(html);
      });
      await fc.assert(agreement, { seed: 1, numRuns: 300 });
    });

    test("so do copies of a template, which a shape gets the second time that it is made", async () => {
      await app.call("useLiterals");
      await app.page.evaluate(() => {
        const { importNode } = document;
        document.importNode = (...args) => {
          document.title += ".";
          return importNode.apply(document, args);
        };
      });
      const row = randomTree.map((tree) => source(h("div", key(1), tree)));
      const trees = fc.array(row, { minLength: 2, maxLength: 3 });
      const agreement = fc.asyncProperty(trees, async (sources) => {
        const { created, patched, parsed } = await app.page.evaluate(threeWays, [sources, 2]);
        expect(exceptRepeatedIds(app.takeErrors())).toEqual([]);
        expect(patched).toBe(created);
        expect(parsed).toBe(created);
      });
      await fc.assert(agreement, { seed: 2, numRuns: 300 });
      expect((await app.page.title()).length).toBeGreaterThan(500);
    });

    test("so does a copy that keeps its shape, of which only the holes are patched", async () => {
      await app.call("useLiterals");
      // Words of equal length, which are no literals.
      const vary = (text: string) =>
        text
          .replaceAll("3:b c", "3:b d")
          .replaceAll("3:1.5", "3:2.5")
          .replaceAll("2:\r\n", "2:--")
          .replaceAll("4:true", "4:nope");
      const agreement = fc.asyncProperty(randomTree, fc.boolean(), async (tree, andBack) => {
        const first = source(h("div", key(1), attr("title", "b c"), "b c", tree));
        const sources = [first, vary(first), ...(andBack ? [first] : [])];
        const { created, patched } = await app.page.evaluate(threeWays, [sources, 2]);
        expect(exceptRepeatedIds(app.takeErrors())).toEqual([]);
        expect(patched).toBe(created);
      });
      await fc.assert(agreement, { seed: 3, numRuns: 200 });
    });
  },
  { beforeLoad: installDescribeDOM },
);
