import { expect, test } from "vitest";
import {
  describePages,
  expectFaults,
  focused,
  mutations,
  notes,
  shown,
  watchNode,
} from "./page.js";

describePages((app) => {
  const rows = async () => (await app.page.locator("li").allTextContents()).join();

  test("kept keys keep their nodes, focus and selection", async () => {
    await app.call("plainList");
    await app.call("setItems", "1");
    await app.page.fill("#field-1", "abc");
    await app.page.keyboard.press("Shift+ArrowLeft");
    const isSame = await watchNode(app, "#field-1");
    for (const order of ["0,1,2", "1,2,0", "0,2,1"]) {
      await app.call("setItems", order);
      expect([await rows(), await isSame()]).toEqual([order, true]);
      expect(await focused(app)).toEqual(["field-1", "abc", 2]);
    }
    await app.call("setItems", "7,8");
    expect(await rows()).toBe("7,8");
  });

  test("a row renders again only for a different item, and is cleaned up", async () => {
    await app.call("plainList");
    await app.call("setItems", "1,2,3");
    await notes(app);
    await app.call("setItems", "2:new,1");
    expect(await notes(app)).toEqual(["clean 2", "row 2:new", "clean 3"]);
  });

  test("in 1,000 rows, a change touches only what changed", async () => {
    const labels = Array.from({ length: 1000 }, (_, index) => `${index}`);
    await app.call("plainList");
    await app.call("setItems", labels.join());
    labels[500] = "500:new";
    expect(await mutations(app, "setItems", labels.join())).toEqual(["text"]);
    [labels[1], labels[998]] = [labels[998], labels[1]];
    expect(await mutations(app, "setItems", labels.join())).toEqual(["-998", "+998", "-1", "+1"]);
    expect(await mutations(app, "set", 7)).toEqual(["class", "class"]);
    expect(await mutations(app, "setItems", labels.join() + ",1000")).toEqual(["+1000"]);
    await app.call("setItems", "");
    expect(await shown(app)).toBe("<ul></ul>");
  });

  test("duplicate keys are named in debug, and leave no row over", async () => {
    await app.call("plainList");
    await app.call("setItems", "1,2,1:again");
    expect(await rows()).toBe("1,2,1:again");
    await (app.debug ? expectFaults(app, [13, '"1"'], [61, "field-1"]) : expectFaults(app));
    await app.call("setItems", "2,1");
    expect(await rows()).toBe("2,1");
  });

  test("lists and branches keep their nodes when their component updates", async () => {
    await app.call("setItems", "1");
    await app.call("mixed");
    const kept = [await watchNode(app, "li"), await watchNode(app, "p")];
    await app.call("update");
    expect(await shown(app)).toBe("<div><li>1/2</li><p>2</p></div>");
    await app.call("set", 0, false);
    await app.call("setItems", "1,2");
    expect(await shown(app)).toBe("<div><b></b><li>1/3</li><li>2/3</li><p>3</p></div>");
    for (const isSame of kept) expect(await isSame()).toBe(true);
  });
});
