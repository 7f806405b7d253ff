import { expect, test } from "vitest";
import { BUILDS, compile, instantiate, readFixtures } from "./harness.js";

const RELEASE = ["-O3z", "--converge", "--noAssert"];

test("a program that makes no closure pays nothing", async () => {
  const main = `
    let pick: (n: i32) => i32 = (n) => n + 1;
    function unused(k: i32): () => i32 { return () => k; }
    export function run(n: i32): i32 { if (n) pick = (n) => n * 2; return [n].map<i32>((x) => pick(x))[0]; }`;
  const stock = await compile({ "main.ts": main }, RELEASE, []);
  const ours = await compile({ "main.ts": main }, RELEASE);
  expect(ours.binary.length).toBeLessThanOrEqual(stock.binary.length);
});

test("a handler that captures one reference costs under 40 bytes", async () => {
  async function size(count: number) {
    const handlers = Array.from({ length: count }, (_, i) => `keep(() => { row.n += ${i + 1}; });`);
    const main = `
      class Row { n: i32 = 0; }
      const kept: Array<() => void> = [];
      export function keep(f: () => void): void { kept.push(f); }
      export function fire(i: i32): void { kept[i](); }
      export function make(): void { const row = new Row(); ${handlers.join("")} }`;
    return (await compile({ "main.ts": main }, RELEASE)).binary.length;
  }
  const each = ((await size(20)) - (await size(10))) / 10;
  expect(each).toBeLessThan(40);
});

test("long chains nested deep in generic calls compile in reasonable time", async () => {
  // Resolving each arrow even twice for each level would take 2^24 steps.
  const links = `.on("click", () => { n++; })`.repeat(5);
  let tree = "el()";
  for (let depth = 0; depth < 24; depth++) {
    tree = `el().add(rows(1).map((r${depth}) => ${tree}.set(r${depth}.name)).slice(0)[0])${links}`;
  }
  const main = `import { el, rows } from "./toolkit"; export function f(): void { let n = 0; ${tree}; }`;
  const start = performance.now();
  const { errors } = await compile({ ...readFixtures(), "main.ts": main }, ["--noEmit"]);
  expect(errors).toEqual([]);
  expect(performance.now() - start).toBeLessThan(30_000);
});

test("a chain of 2,000 calls compiles and runs in order", async () => {
  const links = Array.from(
    { length: 2000 },
    (_, i) => `.on("", () => (sum = sum * 3 % 1009 + ${i}))`,
  );
  const main = `import { computed, el } from "./toolkit";
    export function f(): string { let sum = 0; computed(() => el()${links.join("")}).get().click(); return sum.toString(); }`;
  const call = await instantiate({ ...readFixtures(), "main.ts": main }, BUILDS.debug);
  expect(Number(call("f"))).toBe(links.reduce((sum, _, i) => ((sum * 3) % 1009) + i, 0));
});
