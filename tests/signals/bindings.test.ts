import { expect, test } from "vitest";
import { describePages, mutations, shown } from "./page.js";

describePages((app) => {
  test("a node shows what a signal was set to before it was attached", async () => {
    await app.call("bindings");
    expect(await app.page.textContent("#bound")).toBe("offoffoff-1");
  });

  test.each([
    [1, "data-a", 'data-a="on"'],
    [2, "class", 'class="fixed on"'],
    [3, "class", 'class="fixed off x y"'],
    [4, "style", "color: red; top: 0px;"],
    [5, "title", 'title="on"'],
    [6, "hidden", 'hidden=""'],
    [7, "text", ">onoff<i>off"],
    [8, "text", ">offon<i>off"],
    [9, "text", "<i>on</i>"],
  ])("binding %i makes one mutation, of %s", async (index, mutation, markup) => {
    await app.call("bindings");
    const before = await shown(app);
    // The second mutation is the text that shows the count itself.
    for (const round of ["as created", "after an update"]) {
      expect((await mutations(app, "set", index)).sort(), round).toEqual([mutation, "text"].sort());
      expect(await shown(app)).toContain(markup);
      await app.call("set", -1);
      expect(await shown(app)).toBe(before);
      expect(await mutations(app, "update")).toEqual([]);
    }
  });

  test("a field's value follows a function", async () => {
    await app.call("bindings");
    await app.call("set", 10);
    expect(await app.page.inputValue("input")).toBe("on");
  });

  test("a write outside a handler shows with the next frame", async () => {
    await app.call("bindings");
    expect(await mutations(app, "setLater", 7)).toEqual([]);
    await expect.poll(() => app.page.textContent("#bound"), { timeout: 15_000 }).toBe("onoffoff7");
  });

  test("HTML has the current values, and leaves the bindings working", async () => {
    await app.call("bindings");
    await app.call("set", 7);
    expect(await app.call("html")).toContain('>onoff<i>off</i><input value="off">7</div>');
    await app.call("set", 8);
    expect(await app.page.textContent("#bound")).toBe("offonoff8");
  });
});
