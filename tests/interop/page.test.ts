import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";

const files = { "library.js": readFileSync(new URL("fixtures/library.js", import.meta.url)) };

function tests(page) {
  const run = (script) => page.page.evaluate(script);

  test("a Ref reaches a library as its element, and update() leaves its content alone", async () => {
    await page.call("showChart");
    expect(await run(() => library.drawn)).toEqual([{ name: "SALES", values: [1, 2.5] }]);
    const after = await run(() => {
      const canvas = document.querySelector("canvas");
      library.listeners[0](3);
      return [canvas.isConnected, document.querySelector("#chart").outerHTML];
    });
    expect(after).toEqual([true, '<div id="chart" title="3"><canvas></canvas><b>SALES</b></div>']);
  });

  test("an element comes back as its one Ref", async () => {
    expect(await page.call("isSameRef", "div", "app")).toBe(true);
    expect(await page.call("isSameRef", "table", "none")).toBe(true);
  });

  test("an import's result is checked", async () => {
    await run(() => (library.answer = [{ name: "", values: [7] }]));
    expect(await page.call("lastAnswer")).toBe(7);
    await run(() => library.answer.push({ name: "", values: ["8"] }));
    await expect(page.call("lastAnswer")).rejects.toThrow(
      "TypeError: answer(): result[1].values[0] must be a number, not string",
    );
  });

  test("a callback works for its component, survives a trap, and ends with it", async () => {
    await page.call("showChart");
    const results = await run(() => {
      const [first, second] = library.listeners;
      return [first === second, first(2), first(-1), first(3), document.body.innerText];
    });
    expect(results).toEqual([true, 2, undefined, 5, "5\nSALES"]);
    expect(String(await page.takeErrors())).toContain("backwards");
    expect(await page.call("clear")).toBe(2);
    expect(await run(() => library.listeners[0](1))).toBe(undefined);
  });

  test("a clean-up can use a handle of its own scope", async () => {
    await page.call("showCleanedUp");
    await page.call("clear");
    expect(await page.page.title()).toBe("cleaned up");
  });

  test("a callback may unmount its own component", async () => {
    await page.call("showChart");
    expect(await run(() => [4, 0, 1].map((step) => library.listeners[0](step)))).toEqual([
      4,
      4,
      undefined,
    ]);
  });

  test("unmounting releases callbacks and handles, and old ones stay dead", async () => {
    const outcome = await run(() => {
      for (let round = 0; round < 100; round++) app.showChart();
      const answered = library.listeners.filter((listener) => listener(1) !== undefined).length;
      app.clear();
      return [answered, app.counts()];
    });
    // The one that is left is the root's.
    expect(outcome).toEqual([2, [1, 0]]);
  });

  test("what no scope owns goes once it is unreachable", async () => {
    const [, held] = await run(() => {
      for (let round = 0; round < 5000; round++) app.dropMany(() => {});
      return app.counts();
    });
    expect(held).toBeLessThan(600);
  });

  test("a callback that JavaScript drops is released", async () => {
    await run(() => {
      window.kept = Array.from({ length: 50 }, (_, index) => app.adder(index));
    });
    await page.page.requestGC();
    expect(await run(() => [kept[7](1), app.counts()[0]])).toEqual([8, 50]);
    await run(() => (window.kept = null));
    await expect
      .poll(async () => (await page.page.requestGC(), (await page.call("counts"))[0]), {
        timeout: 60_000,
      })
      .toBe(0);
  });

  test("a handle gets, sets, calls and constructs", async () => {
    const outcome = await run(() => {
      const target = { state: { total: 1 } };
      return [app.useHandle(target) === target, { ...target, twice: target.twice(4) }];
    });
    const target = { state: { total: 2 }, missing: true, list: ["a", "b"], twice: 8, second: "b" };
    expect(outcome).toEqual([true, target]);
    await page.call("showChart");
    expect(await page.call("addToTally", [1, 2])).toBe(13);
    await page.call("clear");
    await expect(page.call("addToTally", [1])).rejects.toThrow("a handle that was released");
  });

  test("a misused handle says how", async () => {
    await expect(page.call("misuse", 0)).rejects.toThrow("PI must be a string, not number");
    await expect(page.call("misuse", 1)).rejects.toThrow("nothing is not a function");
    await expect(page.call("misuse", 2)).rejects.toThrow("a handle that was released");
  });

  test("a chain sets rich properties, also live ones", async () => {
    const read = () => {
      const { series, owner, items } = document.querySelector("rich-list");
      return [series, owner === document, items];
    };
    await page.call("showProperties");
    expect(await run(read)).toEqual([{ name: "n", values: [1] }, true, ["a"]]);
    await page.call("setItems", ["b", "c"]);
    expect((await run(read))[2]).toEqual(["b", "c"]);
  });
}

describeApp("fixtures/page.ts", tests, { files });
