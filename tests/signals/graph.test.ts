import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { expectFaults, notes } from "./page.js";

describeApp("fixtures/graph.ts", (app) => {
  test.each([
    ["a computed value runs only when read", "laziness", "ran|4 4|end"],
    ["peek and untrack do not subscribe", "untracked", "1 1 1 2|2 2 2 4"],
    ["effects wait for the outermost batch", "batches", "effect 0|inside 4|effect 2|result"],
    ["an effect ends what it started", "cleanups", "inner 0 0|clean 0|inner 1 1|clean 1"],
    ["equal values change nothing", "equality", "ab NaN 0 1|ab NaN 0 2|ab NaN 1 2"],
    [
      "a selector runs two readers",
      "selection",
      "0 false|1 true|2 false|3 false|change|1 false|3 true",
    ],
    ["a store tells of later changes", "store", "b|bc|d"],
    ["a computed value works after its owner has gone", "outlivedComputed", "2|2|4"],
  ])("%s", async (_title, scenario, expected) => {
    await app.call(scenario);
    expect((await notes(app)).join("|")).toBe(expected);
  });

  test("an effect that traps spares the others, and recovers", async () => {
    await app.call("trappingEffect");
    expect(await notes(app)).toEqual(["a", "0", "5", "b", "1"]);
    await expectFaults(app, [1]);
  });

  test("a chain whose first read traps recovers", async () => {
    await app.call("trappingChain");
    expect(await notes(app)).toEqual(["b!?"]);
    await expectFaults(app, [1]);
  });

  test("an effect in a cycle is stopped and named", async () => {
    expect(await app.call("endlessEffect")).toBe(100);
    await expectFaults(app, [14, "cycle"]);
  });

  test("a computed value in a cycle traps, and signals go on working", async () => {
    await expect(app.call("computedCycle")).rejects.toThrow("cycle");
    await app.call("store");
    expect(await notes(app)).toEqual(["b", "bc", "d"]);
  });

  test("a chain of 1,000 computed values", async () => {
    await app.call("chain", 1000);
    expect(await notes(app)).toEqual(["1000", "1001"]);
  });
});
