// The passes know Mote's classes and functions by their files. A comparison with a name that has
// moved is only ever false, so nothing else need fail.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../tools/package-root.js";

const read = (path: string) => readFileSync(join(packageRoot, path), "utf8");
const has = (path: string) => existsSync(join(packageRoot, path));

test("every name that a pass gives is in assembly/", () => {
  const folders = readdirSync(join(packageRoot, "assembly")).filter((name) => !name.includes("."));
  const pattern = new RegExp(`"((?:${folders.join("|")})/[\\w/-]+)"`, "g");
  const names = ["tools/transform", "tools/compiler"]
    .flatMap((folder) =>
      readdirSync(join(packageRoot, folder), { recursive: true }).map((file) => join(folder, file)),
    )
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => [...read(file).matchAll(pattern)].map((match) => match[1]));
  const isKnown = (name: string) => {
    if (has(`assembly/${name}.ts`) || has(`glue/${name}`)) return true;
    const [, path, declared] = /(.*)\/(.*)/.exec(name);
    const file = `assembly/${path}.ts`;
    return has(file) && new RegExp(`(class|function) ${declared}\\b`).test(read(file));
  };
  expect(names).toContain("dom/component/Component");
  expect(names.filter((name) => !isKnown(name))).toEqual([]);
});
