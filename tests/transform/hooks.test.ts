import { expect, test } from "vitest";
import { checkCompiler, override } from "../../tools/transform/base/hooks.js";
import { compile } from "./harness.js";

test("wrappers compose, latest first, and can be undone", () => {
  const target = {
    name: "x",
    greet(end: string) {
      return this.name + end;
    },
  };
  override(target, "greet", (original, end) => `(${original(end)})`);
  const undo = override(target, "greet", (original, end) => `[${original(end)}]`);
  expect(target.greet("!")).toBe("[(x!)]");
  undo();
  expect(target.greet("!")).toBe("(x!)");
});

test("a missing method is named", () => {
  expect(() => override({}, "compileThing", () => 0)).toThrow("no method 'compileThing'");
});

test("another version or copy of the compiler is refused", () => {
  expect(() => checkCompiler({}, "0.27.0")).toThrow(
    "needs assemblyscript 0.28.20, but found 0.27.0",
  );
  expect(() => checkCompiler({})).toThrow("different copies");
});

test("a program without the transform is left alone", async () => {
  const files = { "main.ts": "export function f(n: i32): i32 { return ((): i32 => n)(); }" };
  const [ours, stock] = await Promise.all([compile(files), compile(files, [], [])]);
  expect(ours.errors).toEqual([]);
  expect(stock.errors.join()).toContain("Not implemented: Closures");
});
