import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateDeclarations } from "../../scripts/declarations.js";
import { packageRoot } from "../../tools/package-root.js";
import { typeErrors } from "../build/type-check.js";
import { describeApp, tempFolder } from "../support/index.js";

const CONDITIONS = "object number string nullable mixed either negated named typed first selected";

/** What each line shows before and after the change. */
const LINES = {
  compared: ["no", "Al"],
  ...Object.fromEntries(CONDITIONS.split(" ").map((name) => [name, ["no", "yes"]])),
  ternary: ["", "yes"],
  text: ["0", "3an"],
  computed: ["nobody 0", "hi Al 6"],
  strings: ["", "xy"],
  numbers: ["0.51.5", "0.52"],
  filtered: ["", "new"],
  functions: ["", "12"],
  annotated: ["", "12"],
  inferred: ["", "new"],
  methods: ["yes:0//no", "ayes:6/24/3"],
  provided: ["Bo", "Bo"],
  level: ["0", "3"],
  plain: ["yes", "yes"],
  element: ["", "done"],
  fields: ["", ""],
  blocks: ["none", "3"],
  nested: ["", "Al"],
  store: ["0", "1"],
};

describeApp("fixtures/idioms.ts", (app) => {
  test("each way of writing a call works", async () => {
    const lines = () => app.page.$$eval("p", (all) => all.map((it) => [it.id, it.textContent]));
    const expected = (time: number) =>
      Object.entries(LINES).map(([id, texts]) => [id, texts[time]]);
    expect(await lines()).toEqual(expected(0));
    expect(await app.call("change")).toBe(9);
    expect(await lines()).toEqual(expected(1));
  });
});

test("the public declarations accept each of them", () => {
  const source = readFileSync(new URL("fixtures/idioms.ts", import.meta.url));
  const folder = tempFolder({ ...Object.fromEntries(generateDeclarations()), "app.ts": source });
  const paths = { "mote-dom": ["./index.d.ts"], "*": [join(packageRoot, "node_modules/*")] };
  const config = { extends: join(packageRoot, "tsconfig.app.json"), compilerOptions: { paths } };
  expect(typeErrors(folder, { ...config, files: ["app.ts"] })).toBe("");
});
