import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { packageRoot } from "../../tools/package-root.js";

const OPENS_PAGE = /\b(openPage|describeApp|describeExample)\(/;
/** Every test imports `support/`, which declares those functions, so it is not followed. */
const HELPER_IMPORT = /from "(?!\.\.\/(?:\.\.|support)\/)(\.[^"]+)\.js"/g;

function opensPage(file: string, seen = new Set<string>()): boolean {
  if (seen.has(file) || !existsSync(file)) return false;
  seen.add(file);
  const source = readFileSync(file, "utf8");
  const helpers = [...source.matchAll(HELPER_IMPORT)].map(([, path]) => `${path}.ts`);
  return (
    OPENS_PAGE.test(source) || helpers.some((path) => opensPage(join(dirname(file), path), seen))
  );
}

/** The test files that open a page, themselves or through a helper, as paths from the root. */
export function findPageTests(): string[] {
  return readdirSync(join(packageRoot, "tests"), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".test.ts"))
    .map((path) => `tests/${path.replaceAll("\\", "/")}`)
    .filter((path) => opensPage(join(packageRoot, path)));
}
