import { expect, test } from "vitest";
import { buildSource, compileErrors } from "../support/index.js";

const STATIC_PAGE = 'import { p } from "mote-dom";\np().text("Hello").render("app");';

test("a release has short names, no custom sections, and only the glue it imports", async () => {
  const { wasm, glue } = await buildSource(STATIC_PAGE, { debug: false });
  const module = new WebAssembly.Module(wasm);
  const names = [
    ...WebAssembly.Module.imports(module).flatMap(({ module, name }) => [module, name]),
    ...WebAssembly.Module.exports(module).map(({ name }) => name),
  ];
  expect(names.filter((name) => name.length > 2)).toEqual([]);
  for (const section of ["name", "producers", "sourceMappingURL", "target_features"]) {
    expect(WebAssembly.Module.customSections(module, section)).toEqual([]);
  }
  expect(glue).not.toMatch(/localStorage|hashchange|\beval\b|\bFunction\(|\bawait\b/);
});

test("an app that is never called exports only its memory and start function", async () => {
  const { wasm } = await buildSource('console.log("hello");', { debug: false });
  const kinds = WebAssembly.Module.exports(new WebAssembly.Module(wasm)).map(({ kind }) => kind);
  expect(kinds.sort()).toEqual(["function", "memory"]);
});

test("an import that nothing implements is named", async () => {
  const message = await compileErrors("declare function launch(): void;\nlaunch();");
  expect(message).toContain("Nothing implements the import launch");
});

test("an error inside a library generic leads with the app's line", async () => {
  const message = await compileErrors(
    `import { Box } from "boxes";\n\nnew Box()\n  .put<i32>(1)\n  .put<string>("two");`,
    {
      files: {
        "node_modules/boxes/index.ts": `export class Box {
          size: i32;
          put<T>(item: T): Box { this.size = item; return this; }
        }`,
      },
    },
  );
  expect(message).toMatch(/^assembly\/index\.ts:5:4: error/);
  expect(message).toContain("see boxes/index.ts:3:");
});

test("a syntax error in an imported file shows that file", async () => {
  const files = { "assembly/other.ts": "\nexport function (" };
  expect(await compileErrors('import "./other";', { files })).toMatch(/^assembly\/other\.ts:2:/);
});
