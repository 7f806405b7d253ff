import { mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { decode } from "@jridgewell/sourcemap-codec";
import { expect, test } from "vitest";
import { page as indexPage } from "../support/sample-app.js";
import { tempFolder, writeFiles } from "../support/index.js";
import { PATIENT, counter, serve, utf16, visit } from "./support.js";

const ENTRY = "assembly/index.ts";

test("edits show, and errors leave the page and its state as they were", async () => {
  const folder = tempFolder({
    "index.html": indexPage('<link rel="stylesheet" href="/style.css">'),
    "style.css": "h1 { color: rgb(1, 1, 1) }",
    [ENTRY]: counter("missing"),
  });
  const save = (file: string, text: string | Uint8Array) => writeFiles(folder, { [file]: text });
  const dev = await serve(folder, "dev");
  expect(dev.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const app = await visit(dev.url);
  const recovers = async (title: string) => {
    await app.shows("h1", title);
    await app.shows("#add", "2");
    expect(await app.overlay()).toBe("");
  };
  const colour = () => app.page.evaluate("getComputedStyle(document.querySelector('h1')).color");

  // An error at the first load.
  await app.overlayShows("assembly/index.ts:6:17: error TS2304: Cannot find name 'missing'.");
  expect(await app.overlay()).toContain("6 |       h1().text(missing),");
  await dev.prints("6 |       h1().text(missing),");
  save(ENTRY, counter('"one"'));
  await app.shows("h1", "one");
  await app.page.click("#add", { clickCount: 2 });
  save(ENTRY, counter('"two"'));
  await recovers("two");

  // A stylesheet swaps in place, even under the overlay.
  let isSameLoad = await app.mark();
  save(ENTRY, counter("title", 'import { title } from "./words/title";'));
  await app.overlayShows("words/title");
  save("style.css", utf16("h1 { color: rgb(2, 2, 2) }"));
  await expect.poll(colour, PATIENT).toBe("rgb(2, 2, 2)");
  await app.shows("h1", "two");
  expect(await isSameLoad()).toBe(true);

  // The missing import is created, deleted, and brought back by a rename.
  const title = "assembly/words/title.ts";
  const titled = (text: string) => `export const title = "${text}";\r\n`;
  mkdirSync(join(folder, "assembly/words"));
  save(title, titled("three"));
  await recovers("three");
  rmSync(join(folder, title));
  await app.overlayShows("words/title");
  for (const text of ["four", "five"]) {
    save("draft.tmp", utf16(titled(text)));
    renameSync(join(folder, "draft.tmp"), join(folder, title));
    await recovers(text);
  }

  isSameLoad = await app.mark();
  save(title, Buffer.from(titled("café"), "latin1"));
  await app.overlayShows("title.ts is not valid UTF-8 text");
  expect(await isSameLoad()).toBe(true);

  // The last of many saves wins.
  for (let count = 0; count <= 12; count++) {
    save(title, count % 3 == 1 ? "export const" : titled(`save ${count}`));
    await pause(count * 4);
  }
  await recovers("save 12");

  rmSync(join(folder, ENTRY));
  await app.overlayShows("assembly/index.ts");
  save(ENTRY, counter('"six"'));
  await recovers("six");

  // The entry takes another name.
  renameSync(join(folder, ENTRY), join(folder, "assembly/main.ts"));
  await app.overlayShows("assembly/index.ts");
  save("index.html", indexPage("<title>Moved</title>").replace("index.ts", "main.ts"));
  await app.shows("title", "Moved");
  await app.shows("h1", "six");
  save("assembly/main.ts", counter('"seven"'));
  await app.shows("h1", "seven");
  expect(await app.overlay()).toBe("");
  expect(dev.output()).not.toContain("\u001b");
  expect(dev.output()).not.toContain("node_modules");
});

test("a trap shows with its source, and notices and warnings reach the terminal", async () => {
  const folder = tempFolder({
    "index.html": indexPage('<link rel="stylesheet" href="./style.css">'),
    "style.css": "",
    [ENTRY]: counter('"one"'),
  });
  const dev = await serve(folder, "dev");
  const app = await visit(dev.url);
  await app.page.click("#add");
  await app.page.click("#trap");
  await app.overlayShows("No luck <b>today</b>");
  expect(await app.overlay()).toMatch(/Counter[^]*at assembly\/index\.ts:8[^]*> 12 \| +throw new/);
  await dev.prints("> 12 |");
  expect(dev.output()).not.toMatch(/(?!\n)\p{Cc}/u);

  // Vite reloads a page whose first update finds an overlay.
  const reloaded = app.page.waitForEvent("load");
  writeFiles(folder, { "style.css": "h1 { color: teal }" });
  await reloaded;
  await app.shows("#add", "1");
  await app.page.click("#trap");
  await app.overlayShows("No luck <b>today</b>");
  await app.page.keyboard.press("Escape");
  await app.page.click("#add");
  await app.shows("#add", "2");

  const changed = counter('"two"').replace("count: i32", "count: f64").replace('"trap"', '"add"');
  writeFiles(folder, { [ENTRY]: changed });
  await app.shows("h1", "two");
  await expect.poll(() => app.logs.find((log) => log.startsWith("[mote] ")), PATIENT).toBeTruthy();
  await dev.prints(app.logs.find((log) => log.startsWith("[mote] "))!);

  await expect.poll(dev.output, PATIENT).toMatch(/Mote warning \d+: .*add/);

  // A flood is cut short.
  await app.page.evaluate(`import("/@vite/client").then(({ createHotContext }) => {
    const hot = createHotContext("/flood");
    for (let i = 0; i < 500; i++) hot.send("mote:fault", { fault: 60, text: "flood " + i });
  })`);
  await dev.prints("The page reports more.");
  expect(dev.output().match(/flood \d/g)!.length).toBeLessThanOrEqual(40);
});

test("index.html and the configuration take effect, and devtools find the source", async () => {
  const config = (text: string, more = "") =>
    `import { word } from "./word";
    export default { ${more} constants: { TITLE: "" }, modes: { staging: { constants: { TITLE: word + "${text}" } } } };`;
  const folder = tempFolder({
    "index.html": utf16(indexPage("<title>Café</title>").replaceAll("\n", "\r\n")),
    "word.ts": 'export const word = "a";',
    "mote.config.ts": config("1"),
    [ENTRY]: counter("TITLE", 'import { TITLE } from "./build-constants";'),
  });
  const dev = await serve(folder, "dev", "--mode", "staging");
  const app = await visit(`${dev.url}deep/route`);
  await app.shows("h1", "a1");
  await app.shows("title", "Café");
  await app.page.click("#add");
  expect((await fetch(`${dev.url}missing.png`)).status).toBe(404);

  writeFiles(folder, { "index.html": `\ufeff${indexPage("<title>Thé</title>")}` });
  await app.shows("title", "Thé");
  await app.shows("#add", "1");
  expect(await app.page.evaluate("document.compatMode")).toBe("CSS1Compat");
  writeFiles(folder, { "mote.config.ts": config("2", "bugdet: 1,") });
  await app.overlayShows('Did you mean "budget"?');
  writeFiles(folder, { "mote.config.ts": config("2") });
  await app.shows("h1", "a2");
  writeFiles(folder, { "word.ts": 'export const word = "b";' });
  await app.shows("h1", "b2");
  await app.shows("#add", "1");

  // A breakpoint that is set through the map stops in the method on that line.
  const session = await app.page.context().newCDPSession(app.page);
  const scripts: {
    scriptId: string;
    url: string;
    scriptLanguage?: string;
    sourceMapURL?: string;
  }[] = [];
  session.on("Debugger.scriptParsed", (script) => scripts.push(script));
  await session.send("Debugger.enable");
  const wasm = scripts.findLast(({ scriptLanguage }) => scriptLanguage == "WebAssembly")!;
  // Devtools resolve the map's URL against that of the script.
  const map = await (await fetch(new URL(wasm.sourceMapURL!, wasm.url))).json();
  const source = map.sources.indexOf(ENTRY);
  expect(map.sourcesContent[source]).toContain("class Counter extends Component");
  const [offset] = decode(map.mappings)[0].find((part) => part[1] == source && part[2] == 6)!;
  await session.send("Debugger.setBreakpoint", {
    location: { scriptId: wasm.scriptId, lineNumber: 0, columnNumber: offset },
  });
  const paused = new Promise<string>((resolve) =>
    session.once("Debugger.paused", ({ callFrames }) => resolve(callFrames[0].functionName)),
  );
  await app.page.evaluate("void setTimeout(() => document.getElementById('add').click())");
  expect(await paused).toContain("Counter#render");
  await session.send("Debugger.disable");

  writeFiles(folder, { "mote.config.ts": config("3", 'base: "/docs/",') });
  await app.shows("h1", "b3");
  expect(app.page.url()).toBe(`${dev.url}docs/deep/route`);
});
