import { mkdirSync, readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { generateDeclarations } from "../../scripts/declarations.js";
import { compileMarkup } from "../../tools/markup/index.js";
import { packageRoot } from "../../tools/package-root.js";
import { cacheFolder } from "../support/cache.js";
import { buildSource, tempFolder } from "../support/index.js";
import { INFERRED_PROJECT, typeErrors } from "./type-check.js";

const pages = [
  ...readdirSync(packageRoot).filter((name) => name === "README.md"),
  ...readdirSync(join(packageRoot, "docs"), { recursive: true }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith(".md"));

const blocks = pages.flatMap((page) => {
  const text = readFileSync(join(packageRoot, page), "utf8");
  return [...text.matchAll(/^ *```(?:ts|typescript)\r?\n([^]*?)^ *```/gm)].map((match) => {
    const file = /^\s*\/\/ (\S+\.ts)\s*$/.exec(match[1].split("\n")[0])?.[1];
    return {
      page,
      place: `${page}:${text.slice(0, match.index).split("\n").length}`,
      code: match[1],
      file,
      isAssembly: !file || /(^|\/)assembly\//.test(file),
    };
  });
});
const assemblyBlocks = blocks.filter(({ isAssembly }) => isAssembly);

const markupBlocks = pages.flatMap((page) => {
  const text = readFileSync(join(packageRoot, page), "utf8");
  const found = text.matchAll(/^```html\r?\n(<!-- (\S+\.mote) -->[^]*?)^```/gm);
  return [...found].map(([, code, file]) => ({ page, code, file }));
});

/** Stands in for the module that the configuration in docs/configuration.md makes. */
const CONSTANTS = {
  file: "assembly/build-constants.ts",
  code: 'export const MODE: string = "", API_URL: string = "", VERBOSE: boolean = true;',
};

/** The blocks of a page that name their file, which its other blocks may import. */
function namedFiles(page, prefix = "") {
  const named = [...assemblyBlocks, ...markupBlocks].filter((b) => b.page === page && b.file);
  return Object.fromEntries([CONSTANTS, ...named].map(({ file, code }) => [prefix + file, code]));
}

test.for(assemblyBlocks)("$place compiles", async ({ page, code }) => {
  await buildSource(code, { files: namedFiles(page) });
});

/** A component is checked only if it is made, and one that another block imports is made there. */
const outermost = markupBlocks.filter(({ page, file }) =>
  Object.values(namedFiles(page)).every((code) => !code.includes(`"./${basename(file)}"`)),
);

test.for(outermost)("$file of $page compiles", async ({ page, file }) => {
  // Only a site may have server blocks, and its folder is what makes it one.
  mkdirSync(join(cacheFolder, "app/pages"), { recursive: true });
  await buildSource(`import Shown from "../${file}"; new Shown().renderHTML();`, {
    files: namedFiles(page),
  });
});

test.for(blocks.filter(({ isAssembly }) => !isAssembly))("$place parses", ({ code }) => {
  const { diagnostics } = ts.transpileModule(code, { reportDiagnostics: true });
  expect(diagnostics.map(({ messageText }) => messageText)).toEqual([]);
});

test("an editor finds no error in any AssemblyScript block", () => {
  const files = {};
  for (const [path, text] of generateDeclarations()) files[`types/${path}`] = text;
  for (const { page, place, code } of assemblyBlocks) {
    const folder = `blocks/${place.replace(/\W/g, "-")}/`;
    const project = { root: "/", read: (path) => namedFiles(page, "/")[path] ?? null };
    for (const { file } of markupBlocks.filter((block) => block.page === page)) {
      files[`${folder}${file}.d.ts`] = compileMarkup(`/${file}`, project).declarations;
    }
    Object.assign(files, namedFiles(page, folder), { [`${folder}assembly/index.ts`]: code });
  }
  const paths = {
    "mote-dom": ["./types/index.d.ts"],
    "assemblyscript/*": [join(packageRoot, "node_modules/assemblyscript/*")],
  };
  const compilerOptions = { ...INFERRED_PROJECT, moduleDetection: "force", types: [], paths };
  expect(typeErrors(tempFolder(files), { compilerOptions })).toBe("");
});
