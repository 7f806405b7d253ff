import fc from "fast-check";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { loadInNode, modes } from "../support/index.js";

const FIXTURE = new URL("fixtures/values.ts", import.meta.url);
const point = { x: 0.1, y: 0.5 };
const shape = { ...point, _id: 200, visible: true, big: -(2n ** 60n), label: "é", path: [point] };
const chain = (length) => Array.from({ length }).reduce((next) => ({ next }), null);

describe.each(modes)("values (%s)", (mode) => {
  let app;
  beforeAll(async () => {
    app = await loadInNode(FIXTURE, { debug: mode === "debug" });
  });

  test("a plain class crosses with its inherited fields, and nothing else", () => {
    expect(app.echoShape({ ...shape, other: 1 })).toStrictEqual(shape);
    expect(app.echoShape({ ...shape, label: undefined }).label).toBe(null);
  });

  test("nested arrays of any strings cross unchanged", () => {
    const grids = fc.array(fc.array(fc.string({ unit: "binary" })));
    fc.assert(fc.property(grids, (grid) => void expect(app.echoGrid(grid)).toEqual(grid)));
  });

  test("long strings keep a leading BOM and half of a surrogate pair", () => {
    const long = "é😀".repeat(5000);
    const texts = [`\ufeff${long}`, `${long}\ud83d`, `\ude00${long}`, long];
    expect(app.echoStatic(texts)).toEqual(texts);
  });

  test("buffers, typed arrays and static arrays are copied", () => {
    const bytes = Uint8Array.from({ length: 3_000_000 }, (_, index) => index);
    expect(Buffer.compare(new Uint8Array(app.echoBuffer(bytes.buffer)), bytes)).toBe(0);
    expect(app.echoBuffer(new ArrayBuffer(0)).byteLength).toBe(0);
    expect(app.tail(Float32Array.of(1, 2, 3, 4).subarray(1))).toEqual(Float32Array.of(3, 4));
    expect(app.echoWide(BigUint64Array.of(2n ** 63n))).toEqual(BigUint64Array.of(2n ** 63n));
    expect(app.echoStatic(["a", null, ""])).toEqual(["a", null, ""]);
    expect([app.echoFlags([true, false]), app.echoFlags(null)]).toEqual([[true, false], null]);
    expect([app.sum([]), app.sum([1, 2], Buffer.of(3, 4))]).toEqual([0, 10]);
    expect([app.narrow(255), app.PRIMES]).toEqual([-1, [2, 3, 5]]);
  });

  test.for([
    ["echoShape", [[]], "echoShape(): shape must be an object, not array"],
    ["echoShape", [{ ...shape, path: [point, { x: 1 }] }], "shape.path[1].y must be a number, not"],
    ["echoGrid", [[[], ["a", 1]]], "echoGrid(): grid[1][1] must be a string, not number"],
    ["tail", [new Float64Array(1)], "items must be a Float32Array, not Float64Array"],
    ["echoBuffer", [null], "buffer must be an ArrayBuffer, not null"],
    ["sum", [Array(2 ** 31)], "sum(): values is too large"],
    ["mapWith", [[], "f"], "mapWith(): change must be a function, not string"],
    ["mapWith", [["a"], () => 1], "callback(): result must be a string, not number"],
    ["countLinks", [chain(100_000)], "nests more than 500 deep"],
    ["ring", [], "ring(): result.next is part of a cycle"],
  ])("%s refuses a wrong value (%#)", ([name, args, message]) => {
    expect(() => app[name](...args)).toThrow(TypeError);
    expect(() => app[name](...args)).toThrow(message);
  });

  test("a cycle is refused, while shared objects are converted once", () => {
    const loop = { name: "", children: [] };
    loop.children.push(loop);
    expect(() => app.echoTree(loop)).toThrow("tree.children[0] is part of a cycle");

    let tree = { name: "leaf", children: [] };
    for (let depth = 0; depth < 100; depth++) tree = { name: "", children: [tree, tree] };
    const [left, right] = app.echoTree(tree).children;
    expect(left === right).toBe(true);
    expect(app.countLinks(chain(500))).toBe(500);
  });

  test("a getter may call the app, and collect, while its object is converted", () => {
    const sly = {
      get x() {
        app.churn();
        return 0.1;
      },
      y: 0.5,
    };
    expect(app.echoShape({ ...shape, path: [sly, sly] })).toEqual({
      ...shape,
      path: [point, point],
    });
  });

  test("a JavaScript function lives for as long as the app holds it", () => {
    app.keep(({ x }) => ({ x: x * 2, y: 0 }));
    for (let round = 0; round < 2000; round++) {
      expect(app.mapWith(["a", "b"], (item, i) => item + (i + round))[1]).toBe(`b${round + 1}`);
    }
    expect(app.useKept(21)).toBe(42);
  });

  test("what a JavaScript function throws reaches the caller", () => {
    const error = new RangeError("mine");
    const fail = () => {
      throw error;
    };
    expect(() => app.mapWith(["a"], fail)).toThrow(error);
  });

  test("a returned closure survives collections and its own traps", () => {
    const greet = app.greeter("Hello");
    using report = vi.spyOn(console, "error").mockImplementation(() => undefined);
    app.churn();
    expect(greet("")).toBe(undefined);
    expect(String(report.mock.calls)).toContain("no name");
    expect(() => greet(1)).toThrow("callback(): argument 1 must be a string, not number");
    expect(greet("Ada")).toBe("Hello, Ada");
  });

  test("arguments are collected, also after an error", () => {
    const before = app.churn();
    const text = "x".repeat(100_000);
    for (let round = 0; round < 200; round++) {
      app.echoStatic([text]);
      expect(() => app.echoStatic([text, 1])).toThrow(TypeError);
    }
    expect(app.churn() - before).toBeLessThan(20);
  });
});
