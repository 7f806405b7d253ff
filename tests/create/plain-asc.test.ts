import { mkdirSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { packageRoot } from "../../tools/package-root.js";
import { execute, modes, openPage, serveFolder, tempFolder } from "../support/index.js";

const ASC = join(packageRoot, "node_modules/assemblyscript/bin/asc.js");

const APP = `\uFEFFimport { button, div, each, li, log, render, signal } from "mote-dom";\r
/** @from ../shout.js */
declare function shout(text: string): string;
const items = signal<i32[]>([]);
export function greet(name: string): string { return shout(\`hello \${name}\`); }
render("app", div().add(
  button().text("Add").on("click", () => items.update((old) => old.concat([old.length * STEP]))),
  button().text("Trap").on("click", () => log(items.get()[99])),
  each(() => items.get(), (item) => item, (item) => li().text(item)),
));`;

function project(source = APP) {
  const docs = readFileSync(join(packageRoot, "docs/plain-asc.md"), "utf8");
  const folder = tempFolder({
    "asconfig.json": /```json\n([^]*?)```/.exec(docs)[1],
    "index.html": /```html\n([^]*?)```/.exec(docs)[1],
    "assembly/index.ts": source,
    "shout.js": "export const shout = (text) => text.toUpperCase();",
  });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(packageRoot, join(folder, "node_modules/mote-dom"), "junction");
  return folder;
}

const asc = (folder, ...args) =>
  execute(folder, process.execPath, [ASC, "assembly/index.ts", "--use", "STEP=10", ...args]);

test.for(modes)("asc alone builds an app that runs in a page (%s)", async (mode) => {
  const folder = project();
  expect(await asc(folder, "--target", mode)).toEqual({ status: 0, output: "" });
  const map = mode === "debug" ? ["app.wasm.map"] : [];
  expect(readdirSync(join(folder, "build"))).toEqual(["app.d.ts", "app.js", "app.wasm", ...map]);
  expect(readFileSync(join(folder, "build/app.d.ts"), "utf8")).toContain("(name: string): string");

  const server = await serveFolder(folder);
  const { page, errors, close } = await openPage();
  onTestFinished(() => Promise.all([close(), server.close()]));
  await page.goto(server.url);
  await page.getByText("Add").click({ clickCount: 3 });
  expect(await page.getByRole("listitem").allTextContents()).toEqual(["0", "10", "20"]);
  expect(await page.evaluate('import("/build/app.js").then((app) => app.greet("é"))')).toBe(
    "HELLO É",
  );
  expect(errors).toEqual([]);

  await page.getByText("Trap").click();
  const text = mode === "debug" ? "assembly/index.ts:8" : "Mote error 1";
  await expect.poll(() => errors).toEqual([expect.stringContaining(text)]);
});

test.for([
  [["--runtime", "stub"], "Mote has its own runtime"],
  [["--importMemory"], "cannot work with --importMemory"],
  [["--target", "debug"], /Cannot find name 'missing'[^]*assembly\/index\.ts\(2,/],
])("asc %j says what is wrong", async ([args, message]) => {
  const { status, output } = await asc(project('import "mote-dom";\nmissing();'), ...args);
  expect(status).toBe(1);
  expect(output).toMatch(message);
});
