import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { visit } from "../dev/support.js";
import { run } from "../site/processes.js";
import { moteDom, tempFolder } from "../support/cli.js";

test("create --site gives a site that builds with no warning, and whose form works", async () => {
  const home = tempFolder();
  expect((await moteDom(home, "create", "--site", "book")).output).toContain("Created a Mote site");
  const root = join(home, "book");
  expect(readFileSync(join(root, ".gitignore"), "utf8")).toContain("data/");
  const { scripts } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const { status, output } = await moteDom(root, ...scripts.asbuild.split(" ").slice(1));
  expect(status, output).toBe(0);
  expect(output).not.toMatch(/warning/i);

  const url = await run(scripts.start.split(" "), { cwd: root }).ready();
  const { page, errors, shows } = await visit(url);
  await shows("main h1", "Hello, stranger");
  expect(errors).toEqual([]);
  await page.click("nav a[href='/join']");
  await page.click("button");
  await shows("[role=alert]", "Give a name of up to 80 characters.");
  await page.fill("input", "<Ada>");
  await page.click("button");
  await shows("main h1", "Hello, <Ada>");
});
