import { beforeAll, describe, expect, test } from "vitest";
import { loadInNode, modes } from "../support/index.js";
import * as expected from "./fixtures/programs.js";

const MEGABYTE = 1024 * 1024;

describe.each(modes)("the collector (%s)", (mode) => {
  const debug = mode === "debug";

  describe("collecting at every safepoint", () => {
    let app;
    beforeAll(async () => {
      app = await loadInNode("fixtures/programs.ts", { debug, constants: { MOTE_GC_STRESS: 1 } });
    });

    test.each(Object.keys(expected))("keeps what is in use: %s", (name) => {
      const program = expected[name];
      // The fixture's module-level state is shared between modes on the JavaScript side.
      program.result ??= program();
      expect(app[name]()).toBe(program.result);
    });
  });

  test("a function that Mote calls may collect, and its caller's objects stay", async () => {
    const app = await loadInNode("fixtures/callbacks.ts", {
      debug,
      constants: { MOTE_GC_STRESS: 1 },
    });
    expect([app.acrossKey(), app.acrossUpdate()]).toEqual(["kept 1", "kept 2"]);
  });

  const fresh = () => loadInNode("fixtures/heap.ts", { debug, constants: { MOTE_GC_STRESS: 0 } });

  test.each([
    ["a loop", (app) => expect(app.inALoop(20000)).toBe(20000)],
    ["recursion", (app) => expect(app.inRecursion(17)).toBe(1000 * 2 ** 17)],
    ["many calls", (app) => Array.from({ length: 20000 }, () => app.inOneCall())],
    ["a fragmented heap", (app) => app.fragment(5000000)],
  ])("a small heap is enough for over 100 MB of garbage in %s", async (_name, run) => {
    const app = await fresh();
    run(app);
    expect(app.heapBytes()).toBeLessThan(8 * MEGABYTE);
  });

  test("memory that is used again is zeroed", async () => {
    const app = await fresh();
    for (let size = 1; size < 90000; size += 997) expect(app.isZeroed(size)).toBe(true);
  });

  test("manual allocations stay until they are freed", async () => {
    expect((await fresh()).manualMemory()).toBe("42 0");
  });

  test("an impossible allocation and endless recursion trap, and the app goes on", async () => {
    const app = await fresh();
    expect(() => app.tooLarge()).toThrow(debug ? /Allocation too large/ : /limit 1073741792/);
    expect(() => app.endless(0)).toThrow(/stack|unreachable/i);
    expect(app.inALoop(100)).toBe(100);
  });
});
