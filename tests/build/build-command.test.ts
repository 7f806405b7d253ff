import { readFileSync, readdirSync, rmSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { hashPaths } from "../support/cache.js";
import { moteDom, openPage, serveFolder, tempFolder, writeFiles } from "../support/index.js";
import { SMALL_APP, page } from "../support/sample-app.js";

function asset(folder, ending) {
  const name = readdirSync(join(folder, "dist/assets")).find((name) => name.endsWith(ending));
  return { name, bytes: readFileSync(join(folder, "dist/assets", name)) };
}

async function build(folder, ...flags) {
  const { status, output } = await moteDom(folder, "build", ...flags);
  expect(status, output).toBe(0);
  return output;
}

async function failure(folder, ...flags) {
  const { status, output } = await moteDom(folder, "build", ...flags);
  expect(status, output).toBe(1);
  expect(output, "a stack trace").not.toMatch(/^\s+at /m);
  return output;
}

/** Opens `dist/` from a sub-path. */
async function visit(folder) {
  const server = await serveFolder(folder);
  const watched = await openPage();
  onTestFinished(() => Promise.all([watched.close(), server.close()]));
  await watched.page.goto(`${server.url}dist/`);
  return watched;
}

test("a page gets hashed files, stylesheets, public files and its sizes", async () => {
  const folder = tempFolder({
    ...SMALL_APP,
    "index.html": page(
      '<link rel="stylesheet" href="linked/index.css"><link rel="stylesheet" href="/own.css">',
    ),
    "own.css": '@import "imported/index.css";\n#app { width: 3px }',
    "node_modules/linked/package.json": "{}",
    "node_modules/linked/index.css": "#app { top: 1px }",
    "node_modules/imported/package.json": "{}",
    "node_modules/imported/index.css": "#app { left: 2px }",
    "public/robots.txt": "hello",
    "dist/stale.txt": "old",
  });
  const output = await build(folder);
  expect(readdirSync(join(folder, "dist"))).toEqual(["assets", "index.html", "robots.txt"]);
  expect(output).toMatch(/raw +gzip +brotli/);
  for (const { name, bytes } of [asset(folder, ".wasm"), asset(folder, ".js")]) {
    expect(name).toMatch(/^index-[\w-]{8}\./);
    const sizes = `${name} +${bytes.length} B +\\d+ B +${brotliCompressSync(bytes).length} B`;
    expect(output.replaceAll(",", "")).toMatch(new RegExp(sizes));
  }
  expect(String(asset(folder, ".js").bytes)).not.toMatch(/modulepreload|data:|await|\n./);

  const watched = await visit(folder);
  await expect.poll(() => watched.logs, { timeout: 15_000 }).toEqual(["started"]);
  const box = await watched.page.$eval("#app", (app) => {
    const { top, left, width } = getComputedStyle(app);
    return [top, left, width];
  });
  expect(box).toEqual(["1px", "2px", "3px"]);
  expect(watched.errors).toEqual([]);
});

test("a script calls two apps that share no state, whatever the tsconfig says", async () => {
  const counter =
    "let n = 0;\nexport function next(name: string): string { return name + (++n).toString(); }";
  const folder = tempFolder({
    "index.html": page("", '<script type="module" src="/main.ts"></script>'),
    "main.ts": `import { next } from "./assembly/index.ts";
      import * as other from "./widget/assembly/index";
      const results: string[] = [next("a"), next("a"), other.next("b"), next("a")];
      console.log(results.join());`,
    "assembly/index.ts": `@inline function unused(): void {}\n${counter}`,
    "widget/assembly/index.ts": `import { start } from "numbers";\n${counter}\nn = start;`,
    "node_modules/numbers/index.ts": "export const start = 10;",
    "tsconfig.json": '{ "extends": "not-installed/tsconfig.json" ',
  });
  await build(folder);
  const watched = await visit(folder);
  await expect.poll(() => watched.logs, { timeout: 15_000 }).toEqual(["a1,a2,b11,a3"]);
});

test("--debug keeps names, and maps wasm and script to their sources", async () => {
  const source = 'function greetLoudly(): void {\n  console.log("started");\n}\ngreetLoudly();\n';
  const folder = tempFolder({ ...SMALL_APP, "assembly/index.ts": source });
  await build(folder, "--debug");

  const module = new WebAssembly.Module(asset(folder, ".wasm").bytes);
  const section = (name) => String(Buffer.from(WebAssembly.Module.customSections(module, name)[0]));
  expect(section("name")).toContain("greetLoudly");
  const wasmMap = asset(folder, ".wasm.map");
  expect(section("sourceMappingURL").slice(1)).toBe(wasmMap.name);
  const { sources, sourcesContent } = JSON.parse(String(wasmMap.bytes));
  expect(sourcesContent[sources.indexOf("assembly/index.ts")]).toBe(source);

  const lines = String(asset(folder, ".js").bytes).split("\n");
  const line = lines.findIndex((text) => text.includes("fetch("));
  const scriptMap = new SourceMap(JSON.parse(String(asset(folder, ".js.map").bytes)));
  const { originalSource } = scriptMap.findEntry(line, lines[line].indexOf("fetch("));
  expect(originalSource).toMatch(/mote-dom\/glue\/browser\/loader\.ts$/);
});

test("every failure says why and leaves the last dist/ whole", async () => {
  const folder = tempFolder(SMALL_APP);
  await build(folder);
  const total = asset(folder, ".wasm").bytes.length + asset(folder, ".js").bytes.length;
  const before = hashPaths([join(folder, "dist")]);

  expect(await failure(folder, "--budget", String(total - 7))).toMatch(/is 7 bytes .* over its/);
  writeFiles(folder, { "package.json": '{ "mote": { "budget": "0.25 KB" } }' });
  expect(await failure(folder)).toContain("the budget is 256 bytes");
  writeFiles(folder, { "package.json": '{ "mote": { "budget": "lots" } }' });
  expect(await failure(folder)).toMatch(/"mote\.budget" in .* must be a size/);
  rmSync(join(folder, "package.json"));

  writeFiles(folder, { "assembly/index.ts": '\nconst count: i32 = "three";\n' });
  expect(await failure(folder)).toMatch(/^assembly\/index\.ts:2:20: error.*\n +2 \| const count/m);
  writeFiles(folder, { "assembly/index.ts": Buffer.from('console.log("caf\xe9");', "latin1") });
  expect(await failure(folder)).toMatch(/index\.ts is not valid UTF-8/);
  rmSync(join(folder, "assembly"), { recursive: true });
  expect(await failure(folder)).toContain("There is no assembly/index.ts");

  writeFiles(folder, { ...SMALL_APP, "index.html": page("", "") });
  expect(await failure(folder)).toContain("index.html does not load the app");
  writeFiles(folder, { "index.html": page("", '<script src="/assembly/index.ts"></script>') });
  expect(await failure(folder)).toContain('Add <script type="module"');
  writeFiles(folder, { "index.html": Buffer.from(page("<title>caf\xe9</title>"), "latin1") });
  expect(await failure(folder)).toMatch(/index\.html is not valid UTF-8/);
  rmSync(join(folder, "index.html"));
  expect(await failure(folder)).toContain("There is no index.html");

  expect(hashPaths([join(folder, "dist")])).toBe(before);
  expect(readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([]);
});

test("a BOM, CRLF or UTF-16 builds the same app", async () => {
  const texts = {
    "index.html": page("<title>é😀</title>"),
    "assembly/index.ts": "console.log(`é\n😀`);\n",
  };
  const folder = tempFolder();
  const hashes = new Set();
  for (const encode of [
    (text) => text,
    (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(text, "utf16le").swap16(),
  ]) {
    for (const [path, text] of Object.entries(texts)) writeFiles(folder, { [path]: encode(text) });
    await build(folder);
    hashes.add(hashPaths([join(folder, "dist")]));
  }
  expect(hashes.size).toBe(1);
});
