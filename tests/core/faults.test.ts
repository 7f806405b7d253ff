import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { expectFaults, notes, shown } from "./page.js";

const TRAP: [number, string] = [1, "broken on purpose"];

describeApp("fixtures/components.ts", (app) => {
  test("each of 1,200 traps is reported, and the app goes on", async () => {
    await app.call("trappingHandler");
    const reports = await app.page.evaluate(() => {
      const reports: string[] = [];
      const { error } = console;
      console.error = (...parts) => reports.push(parts.join(" "));
      for (let count = 0; count < 1200; count++) document.getElementById("bad")!.click();
      console.error = error;
      return reports;
    });
    expect(reports).toEqual(Array(1200).fill(reports[0]));
    expect(reports[0]).toMatch(
      app.debug ? /on purpose \(.*components\.ts:\d+:\d+\)/ : /on purpose/,
    );
    await app.page.click("#good");
    expect(await app.page.textContent("#good")).toBe("3");
  });

  test("a render that traps keeps its last content working, and can recover", async () => {
    await app.call("trappingRender");
    await app.call("next");
    await expectFaults(app, TRAP);
    expect(await app.page.innerHTML("#root")).toBe(
      '<div id="child"><button>0</button></div><p>1</p>',
    );
    await app.page.click("button");
    expect((await notes(app)).at(-1)).toBe("click");
    await app.call("next");
    expect(await app.page.textContent("#root")).toBe("22");
  });

  test("a hook that traps does not stop the others", async () => {
    await app.call("trappingHooks");
    await app.call("next");
    await expectFaults(app, TRAP, TRAP);
    expect(await notes(app)).toEqual([
      "mount root",
      "mount sibling",
      "unmount sibling",
      "update root",
    ]);
  });

  test("a trap in renderHTML() reaches the caller, and the page still renders", async () => {
    await expect(app.call("trappingHTML")).rejects.toThrow("broken on purpose");
    await app.call("renderText", "app", "fine");
    expect(await shown(app)).toBe("<p>fine</p>");
  });

  test("1,000 levels render", async () => {
    expect(await app.call("nested", 1000)).toBe("<span>".repeat(1000) + "</span>".repeat(1000));
    expect(await app.page.locator("span").count()).toBe(1000);
  });

  test("a component that contains itself is stopped at the depth limit", async () => {
    await app.call("endlessNesting");
    await expectFaults(app, [9, "1024"]);
    await app.call("renderText", "app", "fine");
    expect(await shown(app)).toBe("<p>fine</p>");
  });
});
