import { expect, test } from "vitest";
import { buildSource, compileErrors } from "../support/index.js";

const IMPORTS = 'import { Element, fromJSON, toJSON } from "mote-dom";\n';

test.each(['fromJSON<Outer[]>("");', "toJSON(new Outer());"])(
  "%s names each field that has no JSON form",
  async (call) => {
    const fields = {
      action: "(() => void) | null",
      actions: "Array<() => void> | null",
      byNumber: "Map<i32, string> | null",
      unique: "Set<string> | null",
      date: "Date | null",
      buffer: "ArrayBuffer | null",
      anything: "Object | null",
      shape: "Shape | null",
      named: "Named | null",
      list: "List | null",
      view: "Element | null",
    };
    const declarations = Object.entries(fields).map(([name, type]) => `${name}: ${type} = null;`);
    const errors = await compileErrors(`${IMPORTS}
      abstract class Shape {}
      interface Named { name: string; }
      class List extends Array<i32> {}
      class Inner { fine: i32 = 0; ${declarations.join("\n")} }
      class Outer { inner: Inner | null = null; }
      ${call}`);
    const named = errors.matchAll(/index\.ts:\d+:\d+: error.*The field '(\w+)' of class 'Inner'/g);
    expect([...named].map((match) => match[1])).toEqual(Object.keys(fields));
  },
);

test.each(["toJSON(new Set<i32>());", 'fromJSON<Set<i32>>("");'])(
  "%s is refused at the call",
  async (call) => {
    expect(await compileErrors(IMPORTS + call)).toMatch(/^assembly\/index\.ts:2:1: .*'Set<i32>'/);
  },
);

test("only the types and the direction that are used cost bytes", async () => {
  const { wasm, glue } = await buildSource(
    `${IMPORTS}
    class Saved { savedField: string = ""; }
    class Other extends Saved { otherField: () => void = () => {}; }
    toJSON<Saved>(new Other());`,
    { debug: false },
  );
  // Zeros at the end of the static data are not in the file.
  const holds = (name) => Buffer.from(wasm).includes([...name].join("\0"));
  expect([holds("savedField"), holds("otherField")]).toEqual([true, false]);
  expect(glue).not.toMatch(/JSON\.parse|BigInt|toPrecision|localStorage/);
});
