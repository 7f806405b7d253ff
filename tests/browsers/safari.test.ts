// Safari is not run, so what a page needs is checked against MDN's compatibility data.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import binaryen from "assemblyscript/binaryen";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { compile } from "../../tools/compiler/compile.js";
import { packageRoot } from "../../tools/package-root.js";
import { tempFolder } from "../support/index.js";
import { data, findPlatformUses, type Uses } from "./platform-uses.js";

const read = (path) => readFileSync(join(packageRoot, path), "utf8");
const DOCS = read("docs/browsers.md");
const OLDEST = DOCS.match(/Safari (\d+\.\d+) or later/)![1];
/** The first column of the table of fallbacks. */
const OPTIONAL = [...DOCS.matchAll(/^\|[^|]*`(\w+)`[^|]*\|.*\| `tests\//gm)].map(([, it]) => it);

const WASM_FEATURES = {
  MutableGlobals: data.webassembly.definitions.global.mut,
  NontrappingFPToInt: data.webassembly["non-trapping-float-to-int-conversions"],
  SignExt: data.webassembly["sign-extension-operations"],
  BulkMemory: data.webassembly["bulk-memory-operations"],
  BulkMemoryOpt: data.webassembly["bulk-memory-operations"],
};

/** Orders versions, of which 15.10 would come after 15.9. */
function rank(version): number {
  const [, major, minor = 0] = /(\d+)(?:\.(\d+))?/.exec(version) ?? [0, Infinity];
  return major * 100 + +minor;
}

/** The rank of the first Safari that has all of a feature, on both desktops and phones. */
function since(entry): number {
  const ranks = ["safari", "safari_ios"].map((browser) => {
    const whole = [entry?.__compat?.support[browser] ?? []]
      .flat()
      .filter((it) => !(it.flags || it.prefix || it.alternative_name))
      .filter((it) => !(it.partial_implementation || it.version_removed));
    return Math.min(...whole.map((it) => rank(it.version_added)));
  });
  return Math.max(...ranks);
}

const lacking = (uses: Uses) =>
  [...uses].filter(([, entry]) => since(entry) > rank(OLDEST)).map(([name]) => name);

let glue: Uses;
let sample: Uses;

beforeAll(() => {
  const folder = join(packageRoot, "glue");
  const { config } = ts.readConfigFile(join(folder, "tsconfig.json"), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const samplePath = join(import.meta.dirname, "fixtures/too-new.ts");
  const program = ts.createProgram([...fileNames, samplePath], options);
  const inPages = fileNames.filter((name) => /\/glue\/(browser|shared)\//.test(name));
  glue = findPlatformUses(program, inPages);
  sample = findPlatformUses(program, [samplePath]);
});

test("the glue uses nothing that the docs' oldest Safari lacks, but for their fallbacks", () => {
  const names = lacking(glue).map((name) => name.split(".")[1]);
  expect(names.toSorted()).toEqual(OPTIONAL.toSorted());
});

test("no older Safari would do", () => {
  const needed = [...glue].filter(([name]) => !OPTIONAL.includes(name.split(".")[1]));
  expect(Math.max(...needed.map(([, entry]) => since(entry)))).toBe(rank(OLDEST));
});

test("a feature is found however it is reached", () => {
  expect(lacking(sample)).toEqual([
    "Window.requestIdleCallback",
    "Element.checkVisibility",
    "URL.canParse",
    "Window.scheduler",
    "Element.moveBefore",
    "Navigator.userAgentData",
    "Document.startViewTransition",
    "HTMLElement.focus(options_focusVisible_parameter)",
  ]);
});

test("builds enable only WebAssembly features that it has", async () => {
  // So the targets are alike, and the quicker one stands for both.
  expect(read("asconfig.json") + read("tools/asc/asconfig.json")).not.toContain('"enable"');
  const root = tempFolder({ "index.ts": "export const one = 1;" });
  const { features } = await compile({ root, entry: join(root, "index.ts"), debug: true });
  const known = Object.keys(WASM_FEATURES).map((name) => binaryen.Features[name]);
  expect(features).toBe(known.reduce((all, one) => all | one));
  // An `i64` crosses to JavaScript as a BigInt, which has no flag.
  const bigInt = data.webassembly["BigInt-to-i64-integration"];
  expect(lacking(new Map(Object.entries({ ...WASM_FEATURES, bigInt })))).toEqual([]);
});
