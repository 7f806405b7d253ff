import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { page } from "../support/sample-app.js";
import { serve, visit } from "../dev/support.js";
import { moteDom, tempFolder, writeFiles } from "../support/index.js";

const COUNTER = `<script>
class Props { start: i32 = 0; names: string[] = ["none"]; onAdd: (count: i32) => void = () => {}; }
let count = props.start;
</script>
<head><title>Counting</title></head>
<button @click="count++; props.onAdd(count)">{{ props.names.join("+") }} {{ count }}</button>
<slot></slot>
<style>button { color: rgb(0, 128, 128) }</style>`;

function project(shown: string) {
  return tempFolder({
    "index.html": page(),
    "assembly/counter.mote": COUNTER,
    "assembly/index.ts": `import { div, island, render } from "mote-dom";
import Counter from "./counter.mote";
render("app", div().add(${shown}));`,
  });
}

async function expectLive(folder: string, html: string) {
  expect(html).toContain("Counting</title>");
  expect(html).toMatch(/<style[^]*0, ?128, ?128[^]*a\+b 5/);
  const tab = await visit((await serve(folder, "preview")).url);
  const button = (await tab.page.$("button"))!;
  expect(await button.evaluate((node) => getComputedStyle(node).color)).toBe("rgb(0, 128, 128)");
  // The app may not have started by the first click.
  const click = () => button.click().then(() => button.textContent());
  await expect.poll(click, { timeout: 30_000 }).toMatch(/^a\+b (?!5$)\d+$/);
  expect(tab.takeErrors()).toEqual([]);
}

const MADE = 'new Counter({ start: 5, names: ["a", "b"] })';

test("a prerendered page has the style and the head, and is adopted", async () => {
  const folder = project(MADE);
  expect(await moteDom(folder, "build", "--prerender", "--debug")).toMatchObject({ status: 0 });
  await expectLive(folder, readFileSync(join(folder, "dist/index.html"), "utf8"));
}, 240_000);

test("an island gets its props, and defaults for the slots and events that are left out", async () => {
  const folder = project(`island(${MADE})`);
  expect(await moteDom(folder, "build", "--server", "--debug")).toMatchObject({ status: 0 });
  const html = await (await fetch((await serve(folder, "preview")).url)).text();
  expect(html).toContain("data-mote-island");
  await expectLive(folder, html);
}, 240_000);

test("an island keeps its state across an edit in the dev server", async () => {
  const folder = project(`island(${MADE})`);
  const tab = await visit((await serve(folder, "dev", "--server")).url);
  const click = () => tab.page.click("button").then(() => tab.page.textContent("button"));
  await expect.poll(click, { timeout: 30_000 }).not.toBe("a+b 5");
  const before = await tab.page.textContent("button");
  writeFiles(folder, { "assembly/counter.mote": COUNTER.replace("</button>", "!</button>") });
  await tab.shows("button", `${before}!`);
  expect(tab.takeErrors()).toEqual([]);
}, 240_000);

test("an island is refused a function among its props", async () => {
  const folder = project("island(new Counter({ onAdd: (count) => {} }))");
  expect(await moteDom(folder, "build", "--server", "--debug")).toEqual({
    status: 1,
    output: expect.stringMatching(/index\.ts:3:\d+: .*Props\.onAdd is a function/),
  });
}, 120_000);
