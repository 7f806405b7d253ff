import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { LAYOUT_SECTION } from "../../glue/shared/state-layout.js";
import { buildApp } from "../../tools/compiler/build-app.js";
import { packageRoot } from "../../tools/package-root.js";
import { isCode, measure, totalSizes } from "../../tools/vite/sizes.js";
import { buildExample, moteDom, tempFolder, writeFiles } from "../support/index.js";

const read = (path: string) => readFileSync(join(packageRoot, path), "utf8");

/** All of an example's wasm and script as text. Dropping NULs makes UTF-16 literals readable. */
async function codeOf(name: string, debug: boolean) {
  const assets = join(await buildExample(name, { debug }), "assets");
  const files = readdirSync(assets).filter(isCode);
  return files
    .map((file) => readFileSync(join(assets, file), "latin1").replaceAll("\0", ""))
    .join();
}

test("a release has none of the texts that a debug build has", async () => {
  const [debug, release] = [await codeOf("todomvc", true), await codeOf("todomvc", false)];
  const texts = [
    "the app goes on",
    "keeps updating",
    "Index out of range",
    "~lib/",
    "todo-app.ts",
    "TodoApp",
    "openElement",
    "sourceMappingURL",
  ];
  expect(texts.filter((text) => debug.includes(text))).toEqual(texts);
  expect(texts.filter((text) => release.includes(text))).toEqual([]);
});

test("a release has nothing of the dev server, and no warning", async () => {
  const root = join(packageRoot, "web/todomvc");
  const { glue, wasm } = await buildApp({
    root,
    entry: join(root, "assembly/index.ts"),
    target: "browser",
    debug: true,
    constants: { MOTE_RELOADS: 1 },
  });
  const dev = glue + Buffer.from(wasm).toString("latin1");
  const release = await codeOf("todomvc", false);
  const texts = [
    "meta.hot",
    "vite:",
    "mote:fault",
    "sessionStorage",
    "Mote warning",
    LAYOUT_SECTION,
  ];
  expect(texts.filter((text) => dev.includes(text))).toEqual(texts);
  expect([...texts, "overlay", "@mote"].filter((text) => release.includes(text))).toEqual([]);
});

test("the manual explains each error code", () => {
  const codes = (text: string, pattern: RegExp) =>
    [...text.matchAll(pattern)].map((match) => Number(match[1])).sort((a, b) => a - b);
  const reported = codes(read("glue/shared/fault-catalogue.ts"), /^ {2}\w+ = (\d+),$/gm);
  expect(reported.length).toBeGreaterThan(10);
  expect(codes(read("docs/errors.md"), /^\| (\d+) /gm)).toEqual(reported);
});

describe("the benchmark's table app", () => {
  const app = "bench/table/apps/mote/assembly/index.ts";
  const labels = "bench/table/apps/shared/assembly/labels.ts";

  test("is within 9.5 KB, and --analyze accounts for every byte of its wasm", async () => {
    const folder = tempFolder();
    writeFiles(folder, {
      [app]: read(app),
      [labels]: read(labels),
      "bench/table/apps/mote/index.html":
        '<script type="module" src="/assembly/index.ts"></script>',
    });
    const root = join(folder, "bench/table/apps/mote");
    const { status, output } = await moteDom(root, "build", "--analyze");
    expect(status).toBe(0);
    const assets = join(root, "dist/assets");
    const files = readdirSync(assets).filter(isCode);
    const sizes = files.map((file) => measure(file, readFileSync(join(assets, file))));
    expect(totalSizes(sizes).brotli).toBeLessThanOrEqual(9.5 * 1024);

    const wasm = sizes[files.findIndex((file) => file.endsWith(".wasm"))];
    expect(output).toContain(`wasm, by source file: ${wasm.raw} bytes`);
    expect(output).toMatch(/^ +\d+ +[\d.]+% {2}assembly\/index\.ts$/m);
    expect(output).toMatch(/^ +\d+ +[\d.]+% {2}mote-dom\/assembly\/flow\/each\.ts$/m);
    expect(output).toMatch(/^ +\d+ +[\d.]+% {2}takeMatch$/m);
    expect(output).not.toMatch(/^ *-\d/m);
  });
});
