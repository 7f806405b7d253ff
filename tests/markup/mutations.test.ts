import fc from "fast-check";
import { expect, test } from "vitest";
import { ORIGINALS, mutant, outcomeOf } from "./mutants.js";

test("a mutated file compiles to valid code, or is refused with a position", () => {
  expect(ORIGINALS.map(outcomeOf)).toEqual(["compiled", "compiled"]);
  const mutants = fc.sample(mutant, { seed: 8, numRuns: 1000 });
  const results = mutants.map((text) => ({ text, outcome: outcomeOf(text) }));
  expect(results.filter(({ outcome }) => !/^(compiled|refused)$/.test(outcome))).toEqual([]);
  for (const kind of ["compiled", "refused"]) {
    expect(results.filter(({ outcome }) => outcome === kind).length).toBeGreaterThan(150);
  }
});

const SCRIPT = '<script>import Card from "./card.mote";</script>';

test.each([
  [`${SCRIPT}<Card if let="1" null />`, "compiled"],
  ['<p m-for="null of list">', "refused"],
  ['<p m-for="item, class of list">', "refused"],
  ["<script>class Props { readonly export: i32 = 1 }</script>", "refused"],
  ['<p m-if="a < b"><b m-for="x of a<b ? c : d" m-key="x<y">{{ f()<b }}', "compiled"],
  ['<slot name="if" />', "refused"],
  ['<slot name="constructor" />', "refused"],
  ["<script>class Props { name = 1 }</script>", "refused"],
  ["<script>class Props { name }</script>", "refused"],
  ["<script>class Props { a: i32 = 1 // One.\n}</script><slot />", "compiled"],
  ["<script>let a = 1 // One.</script><script>(a)</script>{{ a // It's a. }}", "compiled"],
  ['<p @click="if (a) b(); else c() // Done.">', "compiled"],
  ['<p @click="/* Nothing. */">', "compiled"],
  ['<p :title="/* Nothing. */">', "refused"],
  ['<p :class="{ a }" m-if="{ a: 1 }">{{ { a: f() } }}', "compiled"],
])("%j is %s", (text, outcome) => {
  expect(outcomeOf(text)).toBe(outcome);
});
