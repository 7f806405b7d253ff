import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { focused, shown, watchNode } from "./page.js";
import { h, raw, treesOf } from "./trees.js";

describeApp("fixtures/trees.ts", (app) => {
  const { create, patch } = treesOf(app);

  test("raw markup sits between its siblings, is parsed in context, and can go", async () => {
    const table = (markup: string) => h("table", h("tbody", h("tr"), raw(markup), h("tr")));
    await create(table("<tr><td>a<!--c-->"));
    expect(await app.page.innerHTML("tbody")).toBe("<tr></tr><tr><td>a<!--c--></td></tr><tr></tr>");
    await patch(table(""));
    expect(await app.page.innerHTML("tbody")).toBe("<tr></tr><tr></tr>");
  });

  test("a script in raw markup does not run, nor when it changes", async () => {
    await create(raw("<script></script>"));
    await patch(raw("<script>window.ran = 1</script><script>window.ran = 2</script>"));
    expect(await app.page.evaluate("window.ran")).toBeUndefined();
  });
});

describeApp("fixtures/components.ts", (app) => {
  test("a renderHTML() component is patched in place", async () => {
    await app.call("markupComponent");
    const isSame = await watchNode(app, "h1");
    await app.page.locator("input").pressSequentially("ab");
    await app.call("next");
    expect(await shown(app)).toBe('<h1>Step 1</h1><input id="field">');
    expect(await focused(app)).toEqual(["field", "ab", 2]);
    expect(await isSame()).toBe(true);
  });

  test("render wins over renderHTML, whichever class has which", async () => {
    const expected = '<h1>render</h1><h1>render</h1><h1>Step 0</h1><input id="field">';
    expect(await app.call("bothWays")).toBe(expected);
    expect(await shown(app)).toBe(expected);
  });
});
