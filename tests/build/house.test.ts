import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../tools/package-root.js";

const read = (path) => readFileSync(join(packageRoot, path), "utf8");
const filesIn = (folder, ending) =>
  readdirSync(join(packageRoot, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const pages = ["README.md", ...filesIn("docs", ".md")];

test("the API reference names every export", () => {
  const names = [...read("assembly/index.ts").matchAll(/export \{(.*)\}/g)].flatMap(([, list]) =>
    list.match(/\w+/g),
  );
  const documented = read("docs/api.md")
    .match(/`[^`]+`/g)
    .join();
  expect(names.length).toBeGreaterThan(50);
  expect(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(documented))).toEqual([]);
});

test("each link of the manual leads to a page and a heading, and the README lists each page", () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)].flatMap(
      ([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        const isThere = existsSync(join(packageRoot, target));
        return isThere && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
  expect(pages.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

test("an enum that both sides of the bridge declare is the same on both", () => {
  const enumsIn = (folder) =>
    filesIn(folder, ".ts").flatMap((file) =>
      [...read(file).matchAll(/\benum (\w+) \{([^}]*)\}/g)].map(([, name, body]) => [
        name,
        body.replace(/\/\*[^]*?\*\/|\/\/.*|\s/g, ""),
      ]),
    );
  const inWasm = new Map(enumsIn("assembly/host"));
  const twins = enumsIn("glue").filter(([name]) => inWasm.has(name));
  expect(twins.length).toBeGreaterThan(0);
  for (const [name, body] of twins) expect(body, name).toBe(inWasm.get(name));
});

test("no folder imports a folder that imports it back, however indirectly", () => {
  const imported = new Map();
  const files = ["assembly", "glue", "scripts", "tests", "tools"]
    .flatMap((folder) => filesIn(folder, ".ts"))
    .filter((file) => !/fixtures|templates/.test(file));
  for (const file of files) {
    const folder = dirname(file);
    for (const [, path] of read(file).matchAll(/^(?:import|export|\}) (?:.* )?"(\..*)";$/gm)) {
      const target = dirname(join(folder, path));
      if (target !== folder) imported.set(folder, new Set(imported.get(folder)).add(target));
    }
  }
  const inCycle = [...imported.keys()].filter((folder) => {
    const reached = new Set(imported.get(folder));
    for (const next of reached) imported.get(next)?.forEach((further) => reached.add(further));
    return reached.has(folder);
  });
  expect(imported.get(join("assembly", "dom"))).toContain(join("assembly", "core"));
  expect(inCycle).toEqual([]);
});
