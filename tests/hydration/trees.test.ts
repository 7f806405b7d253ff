import fc from "fast-check";
import { expect, test } from "vitest";
import { exceptRepeatedIds, randomTree } from "../core/random-trees.js";
import { type Part, attr, group, h, id, key, raw, set, source } from "../core/trees.js";
import { describeSite } from "./page.js";

/** Runs in the page. Hydrates `tree` over the server's HTML, then patches it, and compares. */
async function hydrate([html, tree, next]: string[]) {
  const { app, describeDOM } = window as never as Record<string, never>;
  const call = (name: string, text: string) => (app[name] as (text: string) => void)(text);
  const describe = (...ignored: string[]) =>
    (describeDOM as (...args: unknown[]) => string)(document.getElementById("app"), ignored);
  const elementsIn = (parent: ParentNode): Element[] =>
    [...parent.children].flatMap((element) => [
      element,
      ...elementsIn(element instanceof HTMLTemplateElement ? element.content : element),
    ]);

  // A checkbox that a patch makes a text field keeps its value in the attribute.
  call("create", next);
  const nextCreated = describe("value");
  call("create", tree);
  const created = describe();
  call("create", "3:end");

  const root = new DOMParser().parseFromString(html, "text/html").getElementById("app")!;
  document.getElementById("app")!.replaceWith(root);
  const before = elementsIn(root);
  call("show", tree);
  await Promise.resolve();
  const after = elementsIn(root);
  const hydrated = describe();
  const tags = (elements: Element[]) => elements.map((element) => element.localName);
  const removed = tags(before.filter((element) => !after.includes(element)));
  const added = tags(after.filter((element) => !before.includes(element)));
  call("patch", next);
  return { created, hydrated, removed, added, nextCreated, patched: describe("value") };
}

describeSite("fixtures/trees.ts", (site) => {
  async function open() {
    await site.visit({ data: source() });
    await site.start();
  }

  /** Checks that the page ends as a client-only render would, and can then be patched. */
  async function adopt(server: Part, client = server, next: Part = []) {
    const html = await (await site.render({ data: source(server) })).text();
    const result = await site.page.evaluate(hydrate, [html, source(client), source(next)]);
    expect(result.hydrated).toBe(result.created);
    expect(result.patched).toBe(result.nextCreated);
    return {
      removed: result.removed,
      added: result.added,
      errors: exceptRepeatedIds(site.takeErrors()),
    };
  }

  const UNTOUCHED = { removed: [], added: [], errors: [] };
  const named = (...texts: string[]) =>
    site.debug ? texts.map((text) => expect.stringContaining(text)) : [];

  test("hydrated HTML equals a client-only render, and no element is replaced", async () => {
    await open();
    const property = fc.asyncProperty(randomTree, randomTree, async (tree, next) => {
      expect(await adopt(tree, tree, next)).toEqual(UNTOUCHED);
    });
    await fc.assert(property, { seed: 6, numRuns: 200 });
  });

  test("the HTML of any other tree is repaired to the same", async () => {
    await open();
    await site.page.evaluate("app.useLiterals()");
    const row = randomTree.map((tree) => h("div", key(1), tree));
    const property = fc.asyncProperty(row, row, row, async (server, client, next) => {
      const { errors } = await adopt(server, client, next);
      for (const error of errors) expect(error).toMatch(/^Mote error 50/);
    });
    await fc.assert(property, { seed: 7, numRuns: 100 });
  });

  test("adjacent and empty texts, CRLF, and a newline that the parser drops", async () => {
    await open();
    const tree = [
      h("p", "a", "", "a", group(), "\r\n", "b\r", "\n"),
      h("pre", "\nfirst"),
      h("textarea", "\nfirst"),
      h("ul", group()),
      h("p", "x", raw("y<b>z</b>w"), "v"),
    ];
    expect(await adopt(tree)).toEqual(UNTOUCHED);
  });

  test("rows, cells and columns that lack their parent hydrate", async () => {
    await open();
    const rows = h(
      "table",
      h("col"),
      h("tr", h("td", "1")),
      h("tr", h("td", "2")),
      h("tbody", h("td")),
    );
    expect(await adopt(rows)).toEqual({ ...UNTOUCHED, removed: ["colgroup", "tbody", "tr"] });
  });

  test.each([
    ["div", "p"],
    ["a", "a"],
  ])("a %s in a %s is named, and repaired locally", async (inner, outer) => {
    await open();
    const tree = h(
      "main",
      h("h1"),
      h(outer, "a", h(inner, "b"), "c"),
      h("div", id("last"), h("hr")),
    );
    const { removed, added, errors } = await adopt(tree);
    expect(added).toEqual([inner]);
    expect(removed).toEqual(outer == "p" ? ["div", "p"] : ["a"]);
    const cause = `In div#app > main > ${outer}:nth-of-type(1), expected <${inner}> and found nothing. HTML does not allow <${inner}> inside <${outer}>`;
    expect(errors.slice(0, 2)).toEqual(named("Mote warning 60", cause));
  });

  test("a difference names the place, what was expected and what was found", async () => {
    await open();
    const page = (...parts: Part[]) => h("main", h("h1", "same"), h("p", parts), h("hr"));
    expect(await adopt(page("server"), page("client"))).toEqual({
      ...UNTOUCHED,
      errors: named(
        'In div#app > main > p, expected the text "client" and found the text "server"',
      ),
    });
    expect(await adopt(page(attr("hidden", true)), page())).toEqual({
      ...UNTOUCHED,
      errors: named('On div#app > main > p, expected no hidden and found hidden=""'),
    });
    expect(await adopt(page(h("b")), page(h("i")))).toEqual({
      removed: ["b"],
      added: ["i"],
      errors: named("In div#app > main > p, expected <i> and found <b>"),
    });
    expect(await adopt(page(h("b")), page())).toMatchObject({
      errors: named("expected nothing more and found <b>"),
    });
  });

  test("an element that only one side has leaves its siblings alone", async () => {
    await open();
    const rest = [h("h1"), h("div", set("class", "a"), h("input")), h("p"), h("div", h("hr"))];
    expect(await adopt([h("div", h("img")), rest], rest)).toMatchObject({
      removed: ["div", "img"],
      added: [],
    });
    expect(await adopt(rest, [h("p"), rest])).toMatchObject({ removed: [], added: ["p"] });
  });
});
