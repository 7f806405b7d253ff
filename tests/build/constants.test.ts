import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { AppConfig } from "../../tools/vite/app-config.js";
import { moteDom, tempFolder, writeFiles } from "../support/index.js";
import { INFERRED_PROJECT, typeErrors } from "./type-check.js";

const TEXT = "a\"b'c\\n\\\n\r\t`${x}` é 😀 \ud83d \0 \u2028 */";

test("any value arrives unchanged, from the mode that is named", async () => {
  const values = { TEXT, EMPTY: "", WHOLE: -(2 ** 31), LARGE: 3e9, TINY: 1e-7, MIXED: 1, ON: true };
  const names = ["MODE", ...Object.keys(values)];
  const folder = tempFolder({
    "mote.config.ts": `export default {
      constants: ${JSON.stringify(values)},
      modes: { staging: { constants: { ON: false } }, development: { constants: { MIXED: 0.5 } } },
    };`,
    "assembly/parts/values.ts": `import { ${names} } from "../build-constants";
      export function texts(): string[] { return [MODE, TEXT, EMPTY]; }
      export function choices(ON: bool): i32[] { return [choose(true), choose(false), ON && true ? 1 : 0]; }
      function choose(wanted: bool): i32 {
        for (let i = 0; i < 2; i++) if (wanted && MODE != "staging") return 9;
        if (wanted && ON) return 1;
        else if (wanted || (WHOLE < 0)) return wanted ? 2 : 3;
        else return 4;
      }
      export function numbers(): f64[] { return [WHOLE, LARGE, TINY, MIXED / 2, ON ? 1 : 0]; }`,
    "show.ts": `import { choices, texts, numbers } from "./assembly/parts/values.ts";
      console.log(JSON.stringify([...texts(), ...numbers(), choices(true)]));`,
  });
  const { output } = await moteDom(folder, "run", "--debug", "--mode", "staging", "show.ts");
  expect(JSON.parse(output)).toEqual([
    "staging",
    TEXT,
    "",
    -(2 ** 31),
    3e9,
    1e-7,
    0.5,
    0,
    [2, 3, 1],
  ]);

  expect(readFileSync(join(folder, "assembly/build-constants.d.ts"), "utf8")).not.toContain("😀");
  const check = (code: string) => {
    writeFiles(folder, {
      "assembly/use.ts": `import { MODE, TINY, ON } from "./build-constants"; ${code}`,
    });
    const compilerOptions = { ...INFERRED_PROJECT, types: [], lib: ["es5"] };
    return typeErrors(folder, { compilerOptions, files: ["assembly/use.ts"] });
  };
  expect(check('const all: [boolean, number, boolean] = [MODE == "staging", TINY, ON];')).toBe("");
  expect(check("const wrong: string = TINY;")).toContain("not assignable");
});

test("a dead branch and an unused constant cost a release nothing", async () => {
  const folder = tempFolder({
    "mote.config.ts": `export default {
      constants: { NAME: "kept", UNUSED: "never read", VERBOSE: false, LEVEL: 1 },
    };`,
    "assembly/plain.ts": 'Date.now(); console.log("kept");',
    "assembly/index.ts": `import { LEVEL, MODE, NAME, VERBOSE } from "./build-constants";
      if (VERBOSE) console.warn("verbose");
      if (LEVEL > 2 || MODE == "staging") console.warn("staging");
      if (!("production" === MODE) && Math.random() > 0.5) console.warn("random");
      if (Date.now() > 0 && (VERBOSE || LEVEL < -1)) console.warn("constant last");
      console.log(MODE != "development" ? NAME : "development");`,
  });
  const { compile } = await new AppConfig(folder, "production", false).load();
  const build = async (name: string) => {
    const entry = join(folder, "assembly", name);
    const { wasm, glue } = await compile({ root: folder, entry, debug: false, target: "browser" });
    return { wasm: Buffer.from(wasm).toString("hex"), glue };
  };
  expect(await build("index.ts")).toEqual(await build("plain.ts"));
});

test("a file of the module's name is not hidden", async () => {
  const folder = tempFolder({
    "mote.config.ts": "export default { constants: { A: 1 } };",
    "assembly/build-constants.ts": "export const A = 2;",
  });
  const { compile } = await new AppConfig(folder, "production", true).load();
  const entry = join(folder, "assembly/index.ts");
  await expect(compile({ root: folder, entry, debug: true, target: "node" })).rejects.toThrow(
    /build-constants\.ts has the name .* Rename it/,
  );
});
