import { expect, test } from "vitest";
import { describeApp, needsChromium } from "../support/index.js";
import { focused, inputMethod, watchNode } from "./page.js";
import { attr, h, key, named, set, treesOf } from "./trees.js";

describeApp("fixtures/interaction.ts", (app) => {
  test("typing in the middle keeps node, focus and caret, and writes nothing", async () => {
    await app.call("echo");
    const isSame = await watchNode(app, "input");
    await app.page.evaluate(`
      const { get, set } = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value");
      window.writes = 0;
      Object.defineProperty(field, "value", { get, set(text) { writes++; set.call(this, text); } });`);
    await app.page.click("input");
    await app.page.keyboard.type("ad");
    await app.page.keyboard.press("ArrowLeft");
    await app.page.keyboard.type("bc");
    expect(await focused(app)).toEqual(["field", "abcd", 3]);
    expect(await app.page.textContent("span")).toBe("abcd");
    expect(await isSame()).toBe(true);
    expect(await app.page.evaluate("writes")).toBe(0);
  });

  test("a composition outlasts updates, and its text arrives once", async (running) => {
    needsChromium(running, "an input method");
    await app.call("echo");
    await app.page.click("input");
    const ime = await inputMethod(app);
    await ime.compose("に");
    await app.call("setState", "other");
    await ime.compose("にほ");
    await ime.finish("日本");
    expect(await focused(app)).toEqual(["field", "日本", 2]);
    expect(await app.page.textContent("span")).toBe("日本");
    await app.call("setState", "");
    expect(await app.page.inputValue("input")).toBe("");
  });

  test.each(["", "kept"])("fields go back to the state %j after a refused edit", async (state) => {
    await app.call("refusing");
    await app.call("setState", "first");
    await app.call("setState", state);
    for (const selector of ["#line", "textarea"]) {
      await app.page.locator(selector).pressSequentially("x");
      expect(await app.page.inputValue(selector)).toBe(state);
    }
    await app.page.click("#box");
    expect(await app.page.isChecked("#box")).toBe(state != "");
  });
});

describeApp("fixtures/trees.ts", (app) => {
  const { create, patch } = treesOf(app);
  const options = (names: string) => [...names].map((name) => h("option", key(name), name));
  const values = () =>
    app.page.$$eval("#app > *", (all) => all.map((field) => (field as HTMLInputElement).value));

  test("a value may come before the options and the limits", async () => {
    const range = (value: number) =>
      h("input", set("value", value), attr("type", "range"), attr("max", value + 1));
    await create(h("select", set("value", "b"), options("ab")), range(500));
    expect(await values()).toEqual(["b", "500"]);
    await patch(h("select", named("prop", "value", "d"), options("cd")), range(900));
    expect(await values()).toEqual(["d", "900"]);
  });

  test("a field without .value keeps what was typed", async () => {
    await create(h("input"));
    await app.page.fill("input", "typed");
    await patch(h("p"), h("input", attr("title", "new")));
    expect(await app.page.inputValue("input")).toBe("typed");
  });

  test("a field that loses its .value shows what a new one would", async () => {
    const value = set("value", "b");
    await create(h("select", value, options("ab")), h("textarea", value), h("input", value));
    await patch(
      h("select", options("ab")),
      h("textarea", "text"),
      h("input", attr("value", "start")),
    );
    expect(await values()).toEqual(["a", "text", "start"]);
  });

  test("a field that becomes a checkbox does not take its old value along", async () => {
    await create(h("input", set("value", "a")));
    await patch(h("input", attr("type", "checkbox")));
    expect(await values()).toEqual(["on"]);
  });

  test("a number on its way to more digits is left alone", async () => {
    const field = h("input", attr("type", "number"), set("value", 1));
    await create(field);
    await app.page.press("input", "ControlOrMeta+a");
    await app.page.keyboard.type("1.0");
    await patch(field);
    await app.page.keyboard.type("5");
    expect(await values()).toEqual(["1.05"]);
  });
});
