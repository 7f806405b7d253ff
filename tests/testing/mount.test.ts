import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { mount } from "../../tools/testing/index.js";
import { tempFolder, writeFiles } from "../support/index.js";

const PARTS = "fixtures/assembly/parts.ts";

function placeOf(text) {
  const lines = readFileSync(new URL(PARTS, import.meta.url), "utf8").split("\n");
  return `assembly/parts.ts:${lines.findIndex((line) => line.includes(text)) + 1}`;
}

test("a class takes its arguments, answers clicks and unmounts", async () => {
  const app = await mount(PARTS, "Counter", 5);
  await app.getByRole("button", { name: "More" }).click();
  expect(await app.getByRole("status").textContent()).toBe("6");
  expect(await app.html()).toMatch(/<button>More<\/button><output>6<\/output><\/div>$/);
  await app.unmount();
  await app.unmount();
  expect(await app.logs()).toEqual(["unmounted at 6"]);
  expect(await app.html()).toBe("");
});

test("a function takes objects and callbacks", async () => {
  const onPick = vi.fn();
  const app = await mount(PARTS, "picker", { items: ["<b>", "é😀"], onPick });
  expect(await app.text()).toBe("<b> é😀");
  await app.getByText("é😀").click();
  expect(onPick.mock.calls).toEqual([["é😀"]]);
});

test("typing reaches the app, and the app its JavaScript", async () => {
  const app = await mount(PARTS, "echo");
  await app.getByPlaceholder("Say").pressSequentially("hi");
  expect(await app.text()).toBe("HI");
});

test("each mount has its own instance and storage, which a reload keeps", async () => {
  const first = await mount(PARTS, "Counter");
  await first.getByRole("button").click();
  expect(await (await mount(PARTS, "stored")).text()).toBe("nothing, 0 made");

  const seeded = await mount(PARTS, { component: "stored", storage: { count: "7" } });
  expect(await seeded.text()).toBe("7, 0 made");
  await seeded.page.evaluate(() => localStorage.setItem("count", "8"));
  await seeded.reload();
  expect(await seeded.text()).toBe("8, 0 made");
});

test("an update from outside a handler shows at once, even with the clock stopped", async () => {
  const app = await mount(PARTS, {
    component: "waiting",
    beforeLoad: async (page) => {
      await page.clock.install({ time: 0 });
      await page.clock.pauseAt(3_600_000);
    },
  });
  expect(await app.call("setStatus", "busy")).toBe(4);
  expect(await app.text()).toBe("busy");
  await app.page.clock.runFor(60_000);
  expect(await app.text()).toBe("late");
});

test("a page comes with its styles, its public files and its routes", async () => {
  const app = await mount("fixtures/index.html", { path: "/notes/7" });
  await expect.poll(app.text).toBe("Notes 7: From public");
  const color = await app.getByRole("heading").evaluate((node) => getComputedStyle(node).color);
  expect(color).toBe("rgb(0, 128, 128)");
  await app.unmount();
  expect(await app.text()).toBe("");
  expect(await app.logs()).toEqual(["ended"]);
});

test("an entry runs in the markup given, against a mocked network", async () => {
  const app = await mount(new URL("fixtures/assembly/index.ts", import.meta.url), {
    html: '<p>Café</p><div id="top"></div><div id="page"></div>',
    path: "/notes/1",
    beforeLoad: (page) => page.route("**/note.txt", (route) => route.fulfill({ body: "Mock" })),
  });
  await expect.poll(app.text).toBe("Café Notes 1: Mock");
});

test("a trap gives its message and its line", async () => {
  const failure = await mount(PARTS, "fragile", []).catch((error) => error);
  expect(failure.message).toContain("Index out of range");
  expect(failure.message).toContain(placeOf("items[0]"));
  expect(failure.message).not.toContain("wasm-function");

  const app = await mount(PARTS, "fragile", [1]);
  await app.getByRole("button").click();
  expect(await app.takeErrors()).toEqual([expect.stringContaining(placeOf("items[9]"))]);
});

test("a trap in a .mote file leads to its line", async () => {
  const folder = tempFolder({
    "package.json": "{}",
    "assembly/card.mote": "<script>const items: i32[] = [];</script>\n<p>{{ items[0] }}</p>",
  });
  const failure = await mount(join(folder, "assembly/card.mote")).catch((error) => error);
  expect(failure.stack).toContain(`${join("assembly", "card.mote")}:2:1`);
});

test.fails("a trap that the test does not take fails it", async () => {
  const app = await mount(PARTS, "fragile", [1]);
  await app.getByRole("button").click();
});

test.for([
  [[PARTS, "Countr"], 'parts.ts exports no component "Countr". Did you mean "Counter"?'],
  [[PARTS, "Zzzzzz"], "There are: Counter, picker, echo"],
  [[PARTS, "Counter", "five"], /Counter\(\): count.*number/],
  [[PARTS, { componnet: "Counter" }], 'no option "componnet". Did you mean "component"?'],
  [[PARTS, { args: [] }], '"args" needs "component"'],
  [[PARTS, { path: "notes" }], 'must start with "/"'],
  [["fixtures/assembly/nope.ts"], /There is no file .*nope\.ts/],
  [["fixtures/shout.ts"], "nor a .ts file in an assembly/ folder"],
  [["fixtures/assembly/index.ts"], 'no element with the id "top"'],
])("mounting %j is refused", async ([args, message]) => {
  await expect(mount(...args)).rejects.toThrow(message);
});

test("an app gets the constants of a mode, and a page its base", async () => {
  const folder = tempFolder({
    "mote.config.ts": `export default {
      base: "/docs/", constants: { API: "local" }, modes: { staging: { constants: { API: "stage" } } },
    };`,
    "index.html": '<div id="app"></div><script type="module" src="/assembly/index.ts"></script>',
    "assembly/index.ts": `import { render } from "mote-dom";
      import { API } from "./build-constants";
      render("app", API);`,
  });
  const app = await mount(join(folder, "index.html"));
  expect([await app.text(), new URL(app.page.url()).pathname]).toEqual(["local", "/docs/"]);
  const staged = await mount(join(folder, "assembly/index.ts"), { mode: "staging" });
  expect(await staged.text()).toBe("stage");
});

test("a build is cached until a file changes, and a compile error names its line", async () => {
  const folder = tempFolder({
    "package.json": "{}",
    "assembly/index.ts":
      'import { render } from "mote-dom"; import { word } from "./word"; render("app", word);',
    "assembly/word.ts": 'export const word = "one";',
    "empty.html": "<p>No app</p>",
  });
  const entry = join(folder, "assembly/index.ts");
  const cache = join(folder, "node_modules/.cache/mote-dom");
  const written = () => readdirSync(cache).map((name) => statSync(join(cache, name)).ino);
  await mount(entry);
  const before = written();
  expect(await (await mount(entry)).text()).toBe("one");
  expect(written()).toEqual(before);

  writeFiles(folder, { "assembly/word.ts": "\nexport const word: string = two;" });
  await expect(mount(entry)).rejects.toThrow(/assembly\/word\.ts:2:\d+: error.*two/);
  writeFiles(folder, { "assembly/word.ts": 'export const word = "two";' });
  expect(await (await mount(entry)).text()).toBe("two");
  await expect(mount(join(folder, "empty.html"))).rejects.toThrow("loads no AssemblyScript");
});
