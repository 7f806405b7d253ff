import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { withWasmUrl, type BuiltApp } from "../../tools/compiler/build-app.js";
import { buildSource, fileListener, listen, openPage } from "../support/index.js";
import type { Server, WatchedPage } from "../support/index.js";

const SOURCE = readFileSync(new URL("fixtures/board.ts", import.meta.url), "utf8");

/** `hot` stands in for the dev server's channel, which tests/dev/ covers. */
const PAGE = `<!doctype html><div id="app"></div><script type="module">
  window.hot = { on: (_, listener) => (window.beforeReload ??= listener), send() {} };
  await import("/app.js");
  window.started = true;
</script>`;

const builds = new Map<string, BuiltApp>();
let current: BuiltApp;
let server: Server;
let tab: WatchedPage;

async function compile(edits: [string, string][]) {
  const source = edits.reduce((text, [from, to]) => {
    expect(text).toContain(from);
    return text.replace(from, to);
  }, SOURCE);
  const constants = { MOTE_RELOADS: 1, MOTE_GC_STRESS: 1 };
  if (!builds.has(source))
    builds.set(source, await buildSource(source, { constants, awaitStart: true }));
  current = builds.get(source)!;
}

async function edit(...edits: [string, string][]) {
  await compile(edits);
  await tab.page.evaluate("beforeReload()");
  await tab.page.reload();
  await tab.page.waitForFunction("window.started");
}

const text = (selector: string) => tab.page.locator(selector).textContent();
const rows = () => tab.page.locator("li").allTextContents();
async function click(...selectors: string[]) {
  for (const selector of selectors) await tab.page.click(selector);
}

beforeAll(async () => {
  const glue = () => withWasmUrl(current.glue, '"/app.wasm"').replace("import.meta.hot", "hot");
  server = await listen(
    fileListener(
      (path) => ({ "index.html": PAGE, "app.js": glue(), "app.wasm": current.wasm })[path],
    ),
  );
});
afterAll(() => server.close());

beforeEach(async () => {
  await compile([]);
  tab = await openPage();
  await tab.page.goto(server.url);
  await tab.page.waitForFunction("window.started");
});
afterEach(async () => {
  await tab.close();
  expect(tab.errors).toEqual([]);
});

const REWORD: [string, string][] = [
  ['= "Board"', '= "Plan"'],
  ['new Tally("=")', 'new Tally(":")'],
  ['new Card("first")', 'new Card("top")'],
  // Other classes, and so other ids and addresses.
  ["let nextId", "class Extra {}\nconst extra = [new Extra()];\nlet nextId"],
];

test("what the app has changed stays, and what the source says shows", async () => {
  await click(
    "#two",
    "#two",
    "#tally",
    "#add",
    "#add",
    "li >> nth=1",
    "li >> nth=2",
    "li >> nth=2",
  );
  expect(await text("#summary")).toBe("4 true ");
  for (const edits of [REWORD, REWORD]) {
    await edit(...edits);
    expect([await text("#one"), await text("#two")]).toEqual(["one0", "two2"]);
    expect([await text("#heading"), await text("#tally")]).toEqual(["Plan", "tally:1"]);
    expect(await text("#summary")).toBe("4 true ");
    expect(await rows()).toEqual(["3new! 0", "2new! open 1", "1top 2"]);
  }
  await click("#add", "li >> nth=1");
  expect(await rows()).toEqual(["4new! 0", "3new! open 1", "2new! open 1", "1top 2"]);
  expect(tab.logs).toEqual([]);
});

test("every kind of plain data stays, and goes on working", async () => {
  await click("#change", "#change");
  const twice = await text("#facts");
  await tab.page.reload();
  await click("#change");
  const once = await text("#facts");
  expect(once).toBe("true light 9007199254740993 NaN 3 n1n3n4n5 true 200 -4 2 3 0");
  await edit(...REWORD);
  expect(await text("#facts")).toBe(once);
  await click("#change");
  expect(await text("#facts")).toBe(twice);
});

test("typed text, focus, caret and scroll stay", async () => {
  const { page } = tab;
  await page.click("summary");
  await page.fill("#bound", "draft");
  await page.fill("textarea", "loose text");
  await page.keyboard.press("ArrowLeft");
  await page.evaluate("pane.scrollTop = 70; scrollTo(0, 400); new Promise(requestAnimationFrame)");
  await edit(["      this.tally,", "      this.tally, div(), input().type('search'),"]);
  expect(await text("#summary")).toBe("0 false draft");
  const shown =
    "[bound.value, document.activeElement.value, document.activeElement.selectionStart, pane.scrollTop, scrollY, more.open]";
  expect(await page.evaluate(shown)).toEqual(["draft", "loose text", 9, 70, 400, true]);
});

test("what cannot be kept starts afresh, with the reason, and the rest stays", async () => {
  await click("#tally", "#add", "#handler", "#one");
  await edit(
    ["  count: i32 = 0;", "  count: f64 = 0;"],
    ["class Urgent extends Card {}", "class Urgent extends Card { level: i32 = 0; }"],
  );
  expect([await text("#one"), await text("#tally")]).toEqual(["one1", "tally=0"]);
  expect(await rows()).toEqual(["1first 0"]);
  expect(tab.logs.toSorted()).toEqual([
    "[mote] Board.cards starts afresh, as the fields of Urgent changed.",
    "[mote] Board.chosen starts afresh, as the fields of Urgent changed.",
    "[mote] Board.tally starts afresh, as the fields of Tally changed.",
    "[mote] Everything.handlers starts afresh, as it holds more than plain data.",
  ]);
});

test("state that makes the new code trap is dropped, with the reason", async () => {
  await click("#tally");
  await compile([["    const add = ", '    assert(!this.count, "counted");\n    const add = ']]);
  await tab.page.evaluate("beforeReload(); location.reload()");
  await expect
    .poll(() => tab.logs.join(), { timeout: 15_000 })
    .toMatch(/trapped with the old state[^]*Tally[^]*counted/);
  expect(await text("#tally")).toBe("tally=0");
  expect(tab.takeErrors()).toHaveLength(1);
});

test("state outlives an edit that traps before it renders, which names its line", async () => {
  await click("#tally");
  await edit(["let nextId", "const none: i32[] = [];\nnone[5];\nlet nextId"]);
  expect(tab.takeErrors()).toEqual([expect.stringContaining("at assembly/index.ts:6")]);
  await edit();
  expect(await text("#tally")).toBe("tally=1");
});

test("state stays within its row, route and custom element when a like owner is added", async () => {
  const places: [string, string][] = [
    ["{ li, p,", "{ Router, defineElement, el, li, p,"],
    [
      'render("app", div().add(stepper("one"),',
      `defineElement("x-step", () => stepper("inside"));
      const names = signal(["a"]);
      const router = new Router().route("/", () => stepper("routed"));
      const list = each(() => names.get(), (name) => name, (name) => stepper(name));
      render("app", div().add(el("x-step"), action("prepend", () => names.set(["b", "a"])), list, router.outlet(),`,
    ],
  ];
  await edit(...places);
  await click("#a", "#a", "#a", "#prepend", "#routed", "#routed", "#inside");
  await edit(...places, ['div().add(el("x-step"),', 'div().add(stepper("new"), el("x-step"),']);
  const shown = await Promise.all(["#new", "#inside", "#b", "#a", "#routed"].map(text));
  expect(shown).toEqual(["new0", "inside1", "b0", "a3", "routed2"]);
});

test("state outlives an edit that traps by itself", async () => {
  await click("#tally");
  await compile([["    const add = ", '    assert(false, "slip");\n    const add = ']]);
  await tab.page.evaluate("beforeReload(); location.reload()");
  await expect.poll(() => tab.errors.length, { timeout: 15_000 }).toBe(2);
  await tab.page.waitForFunction("window.started");
  tab.takeErrors();
  await edit();
  expect(await text("#tally")).toBe("tally=1");
});

test("a reload by hand starts afresh", async () => {
  await click("#tally");
  await edit();
  await tab.page.reload();
  expect(await text("#tally")).toBe("tally=0");
});
