import { describe, expect, test } from "vitest";
import { compile, readFixtures } from "./harness.js";

const toolkit = readFixtures()["toolkit.ts"];
const IMPORTS = `import { Row, computed, dyn, el, rows } from "./toolkit";`;

/** Compiles one case to a line. In each, `§` marks where the error must point. */
async function errorsByLine(lines: string[]) {
  const main = [IMPORTS, ...lines].join("\n").replaceAll("§", "");
  const { errors } = await compile({ "main.ts": main, "toolkit.ts": toolkit }, ["--noEmit"]);
  return lines.map((_, i) => errors.filter((error) => error.startsWith(`main.ts:${i + 2}:`)));
}

function expectAdvice(errors: string[], line: string, advice: string) {
  expect(errors[0]).toContain(`:${line.indexOf("§") + 1} `);
  expect(errors[0]).toContain(advice);
}

describe("syntax that does not parse", () => {
  test.each([
    ["§async function f(): void {}", "Pass a callback"],
    ["const f = §async () => 1;", "Pass a callback"],
    ["class A { §async load(): void {} }", "Pass a callback"],
    ["function f(): void { §await g(); }", "Pass a callback"],
    ["const §{ name } = rows(1)[0];", "Read each part by itself"],
    ["function f(): void { const §[a, b] = [1, 2]; }", "Read each part by itself"],
    ["function f(§{ name }: Row): void {}", "Read each part by itself"],
    ["rows(1).map((§{ name }) => name);", "Read each part by itself"],
    ["rows(1).map(({ name }§: Row) => name);", "Read each part by itself"],
    ["for (const §[k, v] of map) {}", "Loop over 'map.keys()'"],
    ["for (const k §in map) {}", "for (const key of map.keys())"],
    ["const copy: Row = { §...row };", "copy an object field by field"],
    ["function§* f(): i32 {}", "Return an array"],
    ["function f(): void { function g§<T>(x: T): void {} }", "Move it to the top level"],
    ["const f = (§step = 1) => step;", "(step: i32 = 1)"],
    ["el().on('', () => §void dyn(1));", "Use a block"],
    ["§delete row.name;", "map.delete(key)"],
    ["outer: §for (;;) {}", "Use a flag"],
    ["class A { count §= 0; }", "count: i32 = 0"],
    ["class A { render() §{} }", "needs a return type"],
    ["function f(a: i32) §{}", "needs a return type"],
    [`type D = "up" | §"down";`, "Use an enum"],
    ["function f(size: §1 | 2): void {}", "Use an enum"],
    ["let a: i32 | §string;", "The only union is that with null"],
    ["let a: string | §undefined;", "Use null"],
    ["type Pair = §[i32, string];", "Use a class with a field for each part"],
    ["function f(): §[i32, i32] {}", "Use a class with a field for each part"],
    ["type Point = §{ x: i32 };", "Declare a class with these fields"],
    ["function f(): §{ x: i32 } {}", "Declare a class with these fields"],
    ["a §??= b;", "a = a ?? b"],
    ["a §||= b;", "a = a ?? b"],
  ])("%s", async (line, advice) => {
    const [errors] = await errorsByLine([line]);
    expectAdvice(errors, line, advice);
    expect(errors).toHaveLength(1);
  });
});

/** Compiles each case as the body of a function, all in one module. */
function describeBodies(title: string, cases: [body: string, advice: string][]) {
  describe(title, async () => {
    const lines = cases.map(([body], i) => `export function f${i}(): void { ${body} }`);
    const errors = await errorsByLine([...lines, "function none<T>(f: () => void): void {}"]);
    test.each(cases.map((entry, i) => [...entry, i]))("%s", (_, advice, i) => {
      expectAdvice(errors[i], lines[i], advice);
    });
  });
}

describeBodies("errors found in the syntax tree", [
  ["§try { dyn(1); } catch (e) {}", "Return null or an error value"],
  ["const all = [1].concat([§...[2]]);", "a.concat(b)"],
  ["let a = 1, b = 2; §[a, b] = [b, a];", "Read each part by itself"],
  [`if (§"name" in rows(1)[0]) dyn(1);`, "map.has(key)"],
  [`"a".split(§/a/);`, "Use string methods"],
  ["if (rows(1)[0] === §undefined) dyn(1);", "Use null"],
  ["const A = §class {};", "Move it to the top level"],
  ["const a = §b + 1; const b = 1;", "'b' is used before its declaration"],
  ["const a = 1; { dyn(§a); const a = 2; }", "'a' is used before its declaration"],
  ["const a = dyn(1); const f = (): void => { §a = 2; };", "Declare it with 'let'"],
  ["let a = 1; let §a = 2;", "'a' is declared twice"],
  ["while (dyn(0)) { var §v = 1; computed(() => v); }", "Declare 'v' once, with 'let'"],
  ["if (dyn(1)) { var §v = 1; } computed(() => v);", "Declare 'v' once, with 'let'"],
  ["switch (dyn(1)) { case 0: let a = 1; case 1: §a = 2; }", "Declare it before the 'switch'"],
  ["const f = function (): void { §this.x; };", "Use an arrow function"],
  ["const f = function g(): void { §g(); };", "Write it as a declaration"],
  ["const f = (a: i32, g: () => i32 = () => §a): i32 => a++;", "Assign to a copy"],
]);

describeBodies("errors that depend on types", [
  ["for (const x of §new Map<i32, i32>()) dyn(1);", "Loop over 'map.keys()'"],
  ["for (const x of §dyn(1)) dyn(1);", "for…of needs an array"],
  ["const n = §rows(1)[0]?.name.length;", "Add a fallback, as in 'a?.b ?? 0'"],
  ["const n = §rows(1)[0]?.done;", "'a?.b ?? false'"],
  ["const n = §el().click() ?? 1;", "gives no value"],
  ["const §d = computed(() => d.get());", "Add a type annotation"],
  ["const §f = (n: i32) => f(n);", "Annotate its parameters and its return type"],
  ["const f = (§x) => x;", "Cannot infer the type of 'x'"],
  ["const f = §() => null;", "Cannot infer what this function returns"],
  ["computed(() => §missing + 1);", "Cannot find name 'missing'"],
  ["rows(1).map((r) => r.§missing);", "Property 'missing' does not exist"],
  ["§missing?.run();", "Cannot find name 'missing'"],
  ["(§missing ?? 'a').length;", "Cannot find name 'missing'"],
  ["for (const x of §missing) dyn(1);", "Cannot find name 'missing'"],
  ["const f: (a?: i32, b?: i32) => i32 = §(a: i32 = 1) => a;", "every optional parameter"],
  ["§none(() => {});", "Write them, as in 'none<T>(…)'"],
]);

test("a global whose type depends on itself asks for an annotation", async () => {
  const line = "const top = computed(§() => top.get());";
  const [errors] = await errorsByLine([line]);
  expectAdvice(errors, line, "Annotate it");
});
