import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { moteDom, tempFolder } from "../support/index.js";

test("a script writes HTML with no DOM, and gets its arguments", async () => {
  const folder = tempFolder({
    "assembly/index.ts": `import { p } from "mote-dom";
      export function page(name: string): string { return p().text(name).renderHTML(); }`,
    "write.ts": `import { writeFileSync } from "node:fs";
      import { page } from "./assembly/index.ts";
      const name: string = process.argv[2];
      writeFileSync("page.html", page(name));`,
    "tsconfig.json": '{ "extends": "not-installed/tsconfig.json" }',
  });
  expect(await moteDom(folder, "run", "write.ts", "a<b")).toEqual({ status: 0, output: "" });
  expect(readFileSync(join(folder, "page.html"), "utf8")).toBe("<p>a&lt;b</p>");
});

test.each([
  ["a compile error", "const a: i32 = missing;", /^assembly\/index\.ts:1:16: error[^]*~\n$/],
  ["a trap at start-up", 'assert(false, "no luck");', /no luck/],
  ["a browser call", 'import { getHash } from "mote-dom";\ngetHash();', /needs a browser/],
])("%s fails the script", async (_, source, message) => {
  const folder = tempFolder({
    "assembly/index.ts": source,
    "write.ts": 'import "./assembly/index.ts";\nconsole.log("carried on");',
  });
  const { status, output } = await moteDom(folder, "run", "--debug", "write.ts");
  expect(output).toMatch(message);
  expect(output).not.toContain("carried on");
  expect(status).toBe(1);
});

test("a missing script is named", async () => {
  expect(await moteDom(tempFolder(), "run", "nothing.ts")).toEqual({
    status: 1,
    output: expect.stringMatching(/^There is no script .*nothing\.ts/),
  });
});
