import { expect, test } from "vitest";
import { ADOPTED, describeSite } from "../hydration/page.js";
import { compileErrors, describeApp, type App } from "../support/index.js";
import { notes } from "./page.js";

const texts = (app: App, selector = "button") => app.page.locator(selector).allTextContents();

describeApp("fixtures/component-call.ts", (app) => {
  test("a class with setProps is made once, and gets new props", async () => {
    await app.call("together");
    await app.page.click("button[data-size='3']");
    await app.call("set", 1);
    await app.call("update");
    expect(await texts(app)).toEqual(["t1:1!"]);
    expect(await notes(app)).toEqual(["read", "make t0", "save t0", "read", "read"]);
  });

  test("a constructor's reads are not followed, and what it starts ends with it", async () => {
    await app.call("together");
    await app.call("set", 0, false);
    await app.call("values");
    expect(await notes(app)).toEqual(["read", "make t0", "clean"]);
  });

  test("props go by name, and the rest take their defaults", async () => {
    await app.call("defaults");
    await app.call("set", 7);
    const expected = ["new", "old", "new", "####a", "--b?", "####c!", "##7!", "1+2", "x"];
    expect(await texts(app, "p")).toEqual(expected);
    expect(await app.call("html")).toBe(expected.map((text) => `<p>${text}</p>`).join(""));
  });

  test("only a changed prop is applied, and one with no field makes a new instance", async () => {
    await app.call("changes");
    await app.page.click("button");
    await app.call("update");
    expect(await texts(app)).toEqual(["1."]);
    await app.call("set", 5);
    expect(await texts(app)).toEqual(["5."]);
    expect(await notes(app)).toEqual(["make seeded"]);
    await app.page.click("button");
    await app.call("set", 5, false);
    expect(await texts(app)).toEqual(["5."]);
    expect(await notes(app)).toEqual(["make seeded", "unmount"]);
  });

  test("a change of arm unmounts the old one", async () => {
    await app.call("arms");
    await app.call("set", 1);
    expect(await texts(app)).toEqual(["1"]);
    await app.call("set", 1, false);
    expect(await texts(app)).toEqual([]);
    await app.call("set", 1);
    await app.call("set", 2);
    expect(await notes(app)).toEqual(["make", "unmount", "make", "unmount"]);
    await app.page.fill("input", "typed");
    await app.call("update");
    expect(await app.page.inputValue("input")).toBe("typed");
    await app.call("set", 3);
    expect(await app.page.inputValue("input")).toBe("");
  });

  test("a node is shown as it is, with the props in its fields", async () => {
    await app.call("values");
    for (const [index, expected] of [["a*"], ["b*"], []].entries()) {
      await app.call("set", index);
      expect(await texts(app, "p")).toEqual(expected);
    }
  });

  test("a call keeps its instance when a sibling comes or goes", async () => {
    await app.call("siblings");
    await app.page.click("text=20");
    await app.call("set", 0, false);
    expect(await texts(app)).toEqual(["21"]);
    await app.call("set", 0);
    expect(await texts(app)).toEqual(["10", "21"]);
  });

  test("the places of one call in a loop are matched in order", async () => {
    await app.call("loop");
    await app.page.click("text=10");
    await app.call("set", 1);
    expect(await texts(app)).toEqual(["0", "11", "20"]);
  });

  test("instances move with their rows, and are made with their context", async () => {
    await app.call("rows");
    await app.page.click("button >> nth=0");
    await app.call("set", 1);
    await app.call("update");
    expect(await texts(app, "p")).toEqual(["dark20", "dark11"]);
  });

  test("what the constructor of a plain node starts lasts as long as the node", async () => {
    await app.call("plainNode");
    await app.call("update");
    await app.call("set", 1);
    await app.call("set", 1, false);
    await app.call("set", 2, false);
    expect(await notes(app)).toEqual(["saw 0", "saw 1"]);
  });

  test("a local function or a constant arrow takes props too", async () => {
    await app.call("closures");
    await app.call("update");
    expect(await texts(app, "p")).toEqual(["call 2!", "c"]);
  });

  test("a null check holds in the props, and a local may take the name", async () => {
    await app.call("narrowed");
    expect(await texts(app)).toEqual(["n:0"]);
    expect(await app.call("shadowed")).toBe("mine!");
  });
});

describeSite("../signals/fixtures/component-call.ts", (site) => {
  test("the server writes the components, and the browser adopts them", async () => {
    await site.visit({});
    expect(await site.page.textContent("#app")).toBe("newoldnew####a--b?####c!##0!1+2x");
    expect(await site.start()).toEqual(ADOPTED);
    await site.page.evaluate("app.set(4)");
    expect(await site.page.textContent("#app")).toBe("newoldnew####a--b?####c!##4!1+2x");
  });
});

test("errors name the prop, and point at it", async () => {
  // In each, `§` marks where the error must point.
  const cases = [
    ["component(Card, { count: 1, §cuont: 1 });", "Card has no prop 'cuont'. It takes 'count'."],
    ["component(Card, { count: 1, §onSave: () => {} });", "'onSave', which '@save' needs"],
    ["component(Card, { count: 1, §children: 1 });", "Card takes no content"],
    ["component(Card, { count: 1, §count: 2 });", "'count' is given twice"],
    ["component(§Card);", "Card needs the prop 'count'"],
    ['component(Card, { count: §"4" });', 'write :count="4"'],
    ["component(§Plain);", "Plain is not a component"],
    ['component(§"p");', "This is not a component"],
    ["component(§Missing);", "Cannot find name 'Missing'"],
    ["const alias = §component;", "component() is not a value"],
    ["§again(Card);", 'straight from "mote-dom"'],
  ];
  const start = [
    'import { Component, component } from "mote-dom";',
    'import { again } from "./again";',
    "class Plain {}",
    "class Card extends Component { constructor(public count: i32) { super(); } }",
  ];
  const lines = [...start, ...cases.map(([line]) => line.replace("§", ""))];
  const files = { "assembly/again.ts": 'export { component as again } from "mote-dom";' };
  const errors = await compileErrors(lines.join("\n"), { files });
  for (const [index, [line, advice]] of cases.entries()) {
    expect(errors).toContain(`index.ts:${start.length + index + 1}:${line.indexOf("§") + 1}`);
    expect(errors).toContain(advice);
  }
});

test("props that are not a literal are refused", async () => {
  const source = 'import { component, p } from "mote-dom";\nconst all = 1;\ncomponent(p, all);';
  expect(await compileErrors(source)).toMatch(/index.ts:3:14.*Write the props out here/);
});
