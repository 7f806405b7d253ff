import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../tools/package-root.js";
import { page } from "../support/sample-app.js";
import { INFERRED_PROJECT, completions, typeErrors } from "../build/type-check.js";
import { moteDom, tempFolder, writeFiles } from "../support/index.js";

const ENTRY = `import { render } from "mote-dom";
import Card from "./card.mote";
const card: Card = new Card({ name: "Ada" });
render("app", card);
`;

const PROJECTS = [
  { extends: "mote-dom/tsconfig", include: ["assembly"] },
  { compilerOptions: INFERRED_PROJECT, files: ["assembly/index.ts"] },
];

test("an import of a .mote file has no errors before a build, and its types after", async () => {
  const folder = tempFolder({
    "index.html": page(),
    "assembly/tsconfig.json": '{ "extends": "mote-dom/tsconfig", "include": ["."] }',
    "assembly/index.ts": ENTRY,
    "assembly/card.mote": `<script>class Props { name: string = ""; age: i32 = 0; }</script>
<p>{{ props.name }}<slot></slot></p>`,
    "assembly/own.mote.d.ts": "export {};",
  });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(packageRoot, join(folder, "node_modules/mote-dom"), "junction");
  const errors = () => PROJECTS.map((project) => typeErrors(folder, structuredClone(project)));
  const build = async () => (await moteDom(folder, "build", "--debug")).status;
  expect(errors()).toEqual(["", ""]);

  expect(await build()).toBe(0);
  expect(errors()).toEqual(["", ""]);
  expect(completions(join(folder, "assembly/index.ts"), "new Card({ ")).toContain("age");

  writeFiles(folder, {
    "assembly/index.ts": ENTRY.replace('"Ada"', "1"),
    "assembly/gone.mote.d.ts": readFileSync(join(folder, "assembly/card.mote.d.ts")),
  });
  for (const text of errors()) expect(text).toContain("not assignable to type 'string'");
  expect(await build()).toBe(1);
  expect(existsSync(join(folder, "assembly/gone.mote.d.ts"))).toBe(false);
  expect(existsSync(join(folder, "assembly/own.mote.d.ts"))).toBe(true);
}, 240_000);
