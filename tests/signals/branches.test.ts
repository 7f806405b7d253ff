import { expect, test } from "vitest";
import { describePages, notes, shown } from "./page.js";

describePages((app) => {
  test("a branch stays while its answer does", async () => {
    await app.call("branch");
    expect(await notes(app)).toEqual(["effect 0", "binding 0", "mount branch"]);
    await app.call("set", 1);
    expect((await notes(app)).sort()).toEqual(["binding 1", "effect 1"]);
    expect(await shown(app)).toBe("<p>1</p>");
  });

  test.each([
    [5, true],
    [1, false],
  ])("nothing runs in a branch that the same change closes (%i, %s)", async (count, open) => {
    await app.call("branch");
    await notes(app);
    await app.call("set", count, open);
    expect([await notes(app), await shown(app)]).toEqual([["unmount branch"], "<b>closed</b>"]);
    await app.call("set", 2);
    expect(await notes(app)).toEqual(["effect 2", "binding 2", "mount branch"]);
  });
});
