import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { page } from "../support/sample-app.js";
import { INFERRED_PROJECT, typeErrors } from "../build/type-check.js";
import { buildSource, compileErrors, moteDom, openPage } from "../support/index.js";
import { serveFolder, tempFolder } from "../support/index.js";

const APP = {
  "index.html": page(),
  "assembly/index.ts": `import { name } from "./parts/names";
    import { decorate } from "fancy";
    @external("./near.js", "get") declare function near(): string;
    @external("./top.js", "get") declare function top(): string;
    @external("shout", "default") declare function shout(text: string): string;
    console.log(shout([near(), name(), top(), decorate()].join(" ")));`,
  "assembly/near.js": 'export const get = () => "near";',
  "assembly/parts/names.ts": "/** @from ../../typed.ts */\nexport declare function name(): string;",
  "typed.ts": 'export * from "./inner.ts";',
  "inner.ts": 'export function name(): string { return "typed"; }',
  "top.js": 'export const get = () => "top";',
  "node_modules/shout/package.json": '{ "name": "shout", "type": "module", "main": "main.js" }',
  "node_modules/shout/main.js": "export default (text) => text.toUpperCase();",
  "node_modules/fancy/index.ts":
    "/** @from ./own.js */\nexport declare function decorate(): string;",
  "node_modules/fancy/own.js": 'export const decorate = () => "fancy";',
  "node_modules/fancy/package.json": '{ "name": "fancy", "type": "module" }',
  "main.ts": 'import "./assembly/index.ts";',
};

test("imports come from scripts, TypeScript and packages, under Node", async () => {
  const outcome = await moteDom(tempFolder(APP), "run", "--debug", "main.ts");
  expect(outcome).toEqual({ status: 0, output: "NEAR TYPED TOP FANCY\n" });
});

test("a build bundles them for the browser", async () => {
  const folder = tempFolder(APP);
  expect(await moteDom(folder, "build")).toMatchObject({ status: 0 });
  const [server, watched] = [await serveFolder(join(folder, "dist")), await openPage()];
  onTestFinished(() => Promise.all([watched.close(), server.close()]));
  const message = watched.page.waitForEvent("console");
  await watched.page.goto(server.url);
  expect((await message).text()).toBe("NEAR TYPED TOP FANCY");
});

test.for([
  ["build", "--debug"],
  ["run", "--debug", "main.ts"],
])("%s reports a missing file, export and package at their declarations", async (command) => {
  const files = { ...APP, "inner.ts": "export const other = 1;" };
  delete files["assembly/near.js"];
  delete files["node_modules/shout/main.js"];
  delete files["node_modules/shout/package.json"];
  const { status, output } = await moteDom(tempFolder(files), ...command);
  expect(output).toMatch(
    /index\.ts:3:\d+: error: Cannot find the JavaScript module "\.\/near\.js"/,
  );
  expect(output).toMatch(/index\.ts:5:\d+: error: Cannot find the JavaScript module "shout"/);
  expect(output).toMatch(/names\.ts:2:\d+: error: "\.\.\/typed\.ts" has no export named name/);
  expect(status).toBe(1);
});

test("a type that cannot cross is a compile error in the app's code", async () => {
  const imported = await compileErrors(`class Bag { items: Set<i32> = new Set(); }
    @external("./a.js", "f") declare function send(bag: Bag): void;
    send(new Bag());`);
  expect(imported).toMatch(/^assembly\/index\.ts:2:.*send: the field Bag\.items has the type Set/);
  const converted = await compileErrors('import { toJS } from "mote-dom";\ntoJS(new Set<i32>());');
  expect(converted).toMatch(/^assembly\/index\.ts:2:.*The value has the type Set<i32>/);
});

test("only the converters in use are shipped", async () => {
  const { glue } = await buildSource("export function f(a: i32): i32 { return a; }");
  expect(glue).toContain("checkNumber");
  expect(glue).not.toMatch(/lowerString|DataView|convertOnce|FinalizationRegistry|heldObjects/);
});

test("TypeScript sees the exports as JavaScript gets them, once it is set to", async () => {
  const compilerOptions = { ...INFERRED_PROJECT, types: [], moduleSuffixes: [".exports.d", ""] };
  const tsconfig = { compilerOptions, files: ["check.ts"] };
  const files = {
    "assembly/index.ts": `class Row { id: i64 = 0; tags: StaticArray<string> | null = null; }
      /** Picks rows. */
      export function pick(rows: Row[], test: (row: Row) => bool, limit: i32 = 9): Row[] {
        return rows.filter((row) => test(row)).slice(0, limit);
      }
      export const READY = true;`,
    "main.ts": 'import "./assembly/index.ts";',
    "check.ts": `import { READY, pick, type Row } from "./assembly/index.ts";
      const rows: Row[] = pick([{ id: 1n, tags: ["a"] }], (row) => row.id > 0n && READY);
      // @ts-expect-error
      pick(rows, () => 1);
      // @ts-expect-error
      const id: number = rows[0].id;`,
  };
  const unasked = tempFolder(files);
  await moteDom(unasked, "run", "--debug", "main.ts");
  expect(existsSync(join(unasked, "assembly/index.exports.d.ts"))).toBe(false);

  const folder = tempFolder({ ...files, "tsconfig.json": JSON.stringify(tsconfig) });
  expect(await moteDom(folder, "run", "--debug", "main.ts")).toEqual({ status: 0, output: "" });
  expect(readFileSync(join(folder, "assembly/index.exports.d.ts"), "utf8")).toContain(
    "Picks rows.",
  );
  expect(typeErrors(folder, tsconfig)).toBe("");
});
