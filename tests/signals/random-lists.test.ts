import fc from "fast-check";
import { expect, test } from "vitest";
import { describePages, mutations } from "./page.js";

const order = fc.uniqueArray(fc.nat(17), { maxLength: 14, size: "max" });

/** The texts of a row's elements, as `shapedRow` in the fixture makes them. */
function cells(id: number, open: boolean): string[] {
  const shapes = [[], [""], ["a", "b"], [""], open ? [""] : [], open ? ["a", "b"] : ["b"]];
  return shapes[id % 6].map((name) => id + name);
}

function longestRun(positions: number[]): number {
  const best: number[] = [];
  for (const position of positions) {
    best.push(1 + Math.max(0, ...best.filter((_, index) => positions[index] < position)));
  }
  return Math.max(0, ...best);
}

describePages((app) => {
  test("rows of any shape follow the array, and keep their nodes", async () => {
    await app.call("shapedList");
    const steps = fc.sample(fc.tuple(order, fc.boolean(), fc.boolean()), { seed: 3, numRuns: 150 });
    const seen = await app.page.evaluate((steps) => {
      const { set, setItems, update } = Reflect.get(window, "app");
      const rows = () => [...document.querySelector("ul")!.children];
      return steps.map(([ids, open, updates]) => {
        const before = new Map(rows().map((row) => [row.textContent, row]));
        setItems(ids.join());
        set(0, open);
        const replaced = rows().filter((row) => (before.get(row.textContent) ?? row) != row);
        if (updates) update();
        return [rows().map((row) => row.textContent), replaced.length];
      });
    }, steps);
    expect(seen).toEqual(
      steps.map(([ids, open]) => [["first", ...ids.flatMap((id) => cells(id, open)), "last"], 0]),
    );
  });

  test("a new order takes the fewest moves", async () => {
    await app.call("plainList");
    let before: number[] = [];
    for (const ids of fc.sample(order, { seed: 4, numRuns: 60 })) {
      const changes = await mutations(app, "setItems", ids.join());
      const positions = ids.map((id) => before.indexOf(id)).filter((position) => position >= 0);
      const inserted = changes.filter((change) => /^\+\d/.test(change));
      expect(inserted).toHaveLength(ids.length - longestRun(positions));
      before = ids;
    }
  });
});
