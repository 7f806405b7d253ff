import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { compile } from "../../tools/compiler/compile.js";
import { shortenTypeText } from "../../tools/transform/base/type-names.js";

const HEAD = `
import { Component, Element, Signal, component, computed, div, each, log, render, signal, when } from "mote-dom";
const n = signal(0);
const items = signal([1]);
const map = new Map<string, i32>();
class Card extends Component { render(): Element { return div(); } }
class Big extends Card { extra: i32 = 0; }
class Result { error: string | null = null; }
const r = new Result();
interface Shape { a: i32; }
function fail(text: string): i32 { return 1; }
`.replaceAll("\n", " ");

/** Builds all the cases as one app, each on a line. A case must get just the messages it lists. */
function describeMessages(title: string, cases: string[][], wrap = (code: string, _) => code) {
  describe(title, () => {
    let messages: string[];
    beforeAll(async () => {
      const entry = join(tmpdir(), "main.ts");
      const text = [HEAD, ...cases.map(([code], i) => wrap(code, i))].join("\n");
      const output = await compile({
        entry,
        root: tmpdir(),
        debug: true,
        sources: { [entry]: text },
      }).then(
        ({ warnings }) => warnings.join("\n"),
        (error) => error.message,
      );
      messages = output.split("\n").filter((line) => /: (error|warning)/.test(line));
    }, 120_000);

    test.each(cases.map(([code, ...texts], i) => [code, texts, i] as const))(
      "%s",
      (_, texts, i) => {
        expect(messages.filter((line) => line.startsWith(`main.ts:${i + 2}:`))).toEqual(
          texts.map((text) => expect.stringContaining(text)),
        );
      },
    );

    test("no message uses the compiler's own names", () => {
      expect(messages.length).toBeGreaterThan(0);
      expect(messages.filter((line) => /~lib|'auto'|main\/|%28|usize/.test(line))).toEqual([]);
    });
  });
}

const inFunction = (code: string, i: number) => `function f${i}(): void { ${code} } f${i}();`;

describeMessages(
  "errors in a function",
  [
    [`div().clas("a");`, "does not exist on type 'Element'. Did you mean 'class'?"],
    [`"a".lenght;`, "on type 'string'. Did you mean 'length'?"],
    ["Math.flor(1);", "Did you mean 'floor'?"],
    ["map.length;", "on type 'Map<string, i32>'. Did you mean 'size'?"],
    ["const count = 1; cuont;", "Did you mean 'count'?"],
    ["[1].map((item) => itme);", "Did you mean 'item'?"],
    [`const total = 1; div().on("click", () => log(totl));`, "Did you mean 'total'?"],
    ["const e: Elemnt = div();", "Did you mean 'Element'?"],
    ["computd(() => 1);", "Did you mean 'computed'?"],
    ["span();", 'Import it from "mote-dom"'],
    ["signal(itms);", "Did you mean 'items'?"],

    ["div().onClick(() => {});", `.on("click", handler)`],
    [`div().className("a").text("b");`, ".class(names)"],
    [`div().innerHTML("a");`, ".rawHTML("],
    [`div().on("input", (e) => log(e.target));`, "targetValue()"],
    ["useState(0);", "signal(value)"],
    ["document.title;", "no JavaScript globals"],
    ["log(n.value);", "on type 'Signal<i32>'. 'n' is a signal. Read it with 'n.get()'"],
    ["n.value = 1;", "n.set("],
    ["log(n());", "n.get()"],
    ["items().map((x) => x);", "items.get()"],
    ["items.length;", "items.get().length"],
    ["n + 1;", "n.get()"],
    ["log(`${n}`);", "n.get()"],

    ["each(items, (x) => x, (x) => div());", "'() => items.get()'"],
    ["each([1, 2], (x) => x, (x) => div());", "'() => [1, 2]'"],
    ["each<i32>(items, (x) => x, (x) => div());", "'() => items.get()'"],
    ["when(n, () => div());", "'() => n.get()'"],
    ["when(n.get() > 1, () => div());", "'() => n.get() > 1'"],
    [`div().on("click", n.set(1));`, "'() => n.set(1)'"],

    [`Number("3");`, "parseFloat(text)"],
    [`Number("3").toFixed(1);`, "parseFloat(text)"],
    ["String(3);", "Use a template"],
    ["Boolean(3);", "!!value"],
    [`render("app", Card);`, "'new Card()'"],
    ["Card();", "'new Card()'"],
    [`"a".length();`, "Leave out the call"],
    ["const o = { a: 1 }; o.a;", "An object literal needs a class"],
    ["const o = [{ a: 1 }];", "An object literal needs a class"],
    ["signal({ a: 1 });", "An object literal needs a class"],
    ["const o: Shape = { a: 1 };", "Declare the type as a class"],
    ["const o: i32 | null = null;", "Only objects and strings can be null"],
    ["const o: Record<string, i32> = {};", "Map<K, V>"],
    ["const o: any = 1;", "one fixed type"],
    [`div().on("keydown", (e) => { if (e.key === "Enter") log(1); });`, "Call it: 'e.key()'"],
    ["r.error ? fail(r.error) : 0;", "a local constant and test that, or write 'r.error!'"],
    ["const s = r.error; fail(s);", "Test it first, or write 's!'"],
    ["const x: Card = new Big(); if (x instanceof Big) x.extra;", "(x as Big).extra"],
    ["map.entries();", "Loop over 'map.keys()'"],
    ["Object.keys(r);", "Use a Map"],
    ["new Set([1, 2]);", "new Set<T>()"],
    ["new Map<string, i32>(map);", "new Map<K, V>()"],
    [`console.log("a", 1);`, "Use 'log'"],
    ["console.log(1);", "Use 'log'"],
    ["new Date();", "new Date(Date.now())"],
    [`["a"].filter((s) => s.trim());`, `s.trim() != ""`],
    ["const i: i32 = Math.floor(1.5);", "<i32>Math.floor(1.5)"],
    ["[0.5].toSorted((a, b) => a - b);", "'<i32>Math.sign(a - b)'"],
    ['Array.from("ab");', "For a string use 'split'"],
    ["const x = 1.5; n.set(x * 2);", "<i32>(x * 2)"],

    // One fault gives one error, and two give two.
    ["const v = zzz(); v().a(); const w = v.b; w(); for (const x of v) log(x);", "'zzz'"],
    [`const v = zzz(); div().on("click", () => { v().x; fail(v); });`, "'zzz'"],
    ["const v = signal(zzz()); fail(v.get()); each(() => v, (x) => x, (x) => div());", "'zzz'"],
    ["div().add(zzz()).text(qqq);", "'zzz'", "'qqq'"],
    ["const v: i32 = zzz(); fail(v);", "'zzz'", "'i32' is not assignable to type 'string'"],
    ["{ const v = zzz(); } { const v = 1; v.a; }", "'zzz'", "Property 'a'"],
    ["const g = (): i32 => zzz(); fail(g());", "'zzz'", "not assignable"],
  ],
  inFunction,
);

describeMessages("errors in imports", [
  [`import { buton } from "mote-dom"; buton().text("a");`, "'buton'. Did you mean 'button'?"],
  [`import { useEffect } from "mote-dom";`, "Use 'effect'"],
]);

const RENDER = "render(): Element { return div(); }";

describeMessages("warnings", [
  [
    "class A extends Component { rendr(): Element { return div(); } } new A();",
    "A has no 'render'",
  ],
  ["class B extends Component { Render(): Element { return div(); } } component(B);", "'render'?"],
  [`class C extends Component { ${RENDER} onmount(): void {} } new C();`, "mean 'onMount'?"],
  ["class D extends Card { componentDidMount(): void {} } new D();", "mean 'onMount'?"],
  ["class E extends Card { onDestroy(): void {} } class F extends E {} new F();", "'onUnmount'?"],
  [`log(n ? "yes" : "no");`, "always true. Test its value: 'n.get()'"],
  ["if (n) log(1);", "'n.get()'"],
  ["log(!n);", "'n.get()'"],
  ["div().add(n && div());", "'n.get()'"],
  [
    "const even = computed(() => n.get() % 2 == 0); when(() => !(even), () => div());",
    "even.get()",
  ],
  [`div().on("click", (e) => { if (e.shiftKey) log(1); });`, "Call it: 'e.shiftKey()'"],
  ["signal(null);", "signal<string | null>(null)"],

  // Correct code gets none.
  ["class G extends Component { onMount(): void {} } new G();"],
  ["class H extends Card { renders(): i32 { return 1; } renderJSON(): void {} } new H();"],
  ["class I extends Card { onCount(): void {} } new I().onCount();"],
  ["class J { onmount(): void {} } new J();"],
  ["function k(s: Signal<i32> | null): void { if (s) log(s ? 1 : 0); } k(n);"],
  ["function l(): void { let s: Signal<i32> | null = n; if (s) log(1); } l();"],
  ["function m<T>(x: T): bool { return !x; } m(n);"],
  ["log(n?.get() ?? 0, (n ?? n).get());"],
  ["const all = new Map<i32, Signal<i32>>(); if (all.get(1)) log(1);"],
  ["function o(): void { const s = all.get(1); if (s) log(1); } o();"],
  ["function q(): void { const t = all.get(1); if (t) div().add(() => t.get()); } q();"],
  ["function p(done: (() => void) | null): void { if (done) done(); } p(null);"],
]);

test.each([
  ["~lib/array/Array<~lib/array/Array<~lib/string/String>>", "string[][]"],
  ["~lib/array/Array<main/Row|null>", "(Row | null)[]"],
  ["~lib/array/Array<() => void>", "(() => void)[]"],
  ["~lib/map/Map<i32,~lib/array/Array<pages/[id]/Row>>", "Map<i32, Row[]>"],
  ["~lib/function/Function<%28i32%29=>void>", "(i32) => void"],
])("the type %s is shown as %s", (internal, shown) => {
  expect(shortenTypeText(internal)).toBe(shown);
});
