import { describe, expect, test, vi } from "vitest";
import { buildFixture, describeApp, loadInNode, modes } from "../support/index.js";

const FIXTURE = "fixtures/exports.ts";

/** What must hold wherever the app runs. */
function contract(call) {
  test("numbers and bools cross both ways", async () => {
    expect(await call("add", 1, 0.5)).toBe(1.5);
    expect(await call("largest")).toBe(2 ** 32 - 1);
    expect(await call("double", 2n ** 62n)).toBe(2n ** 63n);
    expect(await call("not", false)).toBe(true);
  });

  test("strings cross unchanged, and survive the allocation of later arguments", async () => {
    const parts = ["a\0é😀", "x".repeat(1_000_000), "z".repeat(70_000)];
    expect(await call("join", ...parts)).toBe(parts.join(""));
    expect(await call("orNull", null)).toBe(null);
    expect(await call("orNull", "")).toBe("");
  });

  test("optional parameters take their defaults", async () => {
    expect(await call("repeat", "ab")).toBe("abab");
    expect(await call("repeat", "ab", 1, undefined)).toBe("ab");
    expect(await call("repeat", "ab", 1, 2)).toBe("ababab");
  });

  test("a wrong argument is named", async () => {
    await expect(call("add", 1, "2")).rejects.toThrow("add(): right must be a number, not string");
    await expect(call("join", "a", null)).rejects.toThrow("second must be a string, not null");
    await expect(call("not")).rejects.toThrow("flag must be a boolean, not undefined");
  });

  test("a type that cannot be converted is refused", async () => {
    await expect(call("sum", [1])).rejects.toThrow("parameter values has the type Set<i32>");
  });

  test("traps reach the caller and leak no stack", async () => {
    for (let round = 0; round < 40; round++) await expect(call("trapAt", 400)).rejects.toThrow();
    expect(await call("repeat", "ok")).toBe("okok");
  });
}

describeApp(FIXTURE, (app) => {
  contract(app.call);

  test("the standard library's imports work", async () => {
    expect(await app.call("useStandardLibrary")).toBe(true);
    expect(app.logs).toEqual(["logged", "traced 1 2"]);
  });
});

describe.each(modes)("under Node (%s)", (mode) => {
  const options = { debug: mode === "debug" };
  let shared;
  contract(async (name, ...args) => (shared ??= await loadInNode(FIXTURE, options))[name](...args));

  test("constants are values, and errors are TypeErrors", async () => {
    const app = await loadInNode(FIXTURE, options);
    expect([app.ANSWER, app.GREETING]).toEqual([42, "hello"]);
    expect(() => app.not(1)).toThrow(TypeError);
  });

  test("the standard library's imports work", async () => {
    const app = await loadInNode(FIXTURE, options);
    using log = vi.spyOn(console, "log").mockImplementation(() => undefined);
    expect(app.useStandardLibrary()).toBe(true);
    expect(log.mock.calls).toEqual([["logged"], ["traced", 1, 2]]);
  });
});

test("the build warns of an export that JavaScript cannot use", async () => {
  const { warnings } = await buildFixture(FIXTURE, { debug: true });
  expect(warnings).toEqual([expect.stringMatching(/^exports\.ts:\d+:\d+: warning: .* export sum/)]);
});
