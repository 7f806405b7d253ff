import { mkdirSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { gitOrigin } from "../../tools/create/origin.js";
import { packageName } from "../../tools/create/project.js";
import { moteDom, tempFolder } from "../support/index.js";

const listing = (folder) => readdirSync(folder, { recursive: true }).sort();

test.for([
  ["my-app", "my-app"],
  ["Mon Café (2)", "mon-cafe-2"],
  ["_.Ünï_code", "uni_code"],
  ["日本語", "mote-app"],
  ["mote-dom", "mote-dom-app"],
  ["x".repeat(250), "x".repeat(214)],
])("the folder %j gives a valid package name", ([folder, name]) => {
  expect(packageName(folder)).toBe(name);
});

test("a checkout creates a project in the current folder, beside what is there", async () => {
  const folder = tempFolder({ ".git/HEAD": "mine", "tests/mine.txt": "mine" });
  const { status, output } = await moteDom(folder, "create", ".");
  expect(status, output).toBe(0);
  expect(output).toMatch(/Next:\s+npm install\s+npm run dev/);
  expect(readFileSync(join(folder, "tests/mine.txt"), "utf8")).toBe("mine");
  const { dependencies } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  expect(listing(folder)).toEqual(
    expect.arrayContaining([".gitignore", join(dependencies["mote-dom"].replace("file:", ""))]),
  );
});

test("every clash is named, and nothing is written", async () => {
  const folder = tempFolder({ "README.md": "mine", tests: "a file", "assembly/index.ts": "mine" });
  symlinkSync(join(folder, "nowhere"), join(folder, "style.css"));
  const before = listing(folder);
  const { status, output } = await moteDom(folder, "create", ".");
  expect(status).toBe(1);
  expect(output.match(/(?<=^ {2}).+/gm)).toEqual([
    "README.md",
    join("assembly/index.ts"),
    "style.css",
    "tests",
  ]);
  expect(listing(folder)).toEqual(before);
});

test("a file is refused as the folder, or as its parent", async () => {
  const folder = tempFolder({ notes: "mine" });
  for (const dir of ["notes", "notes/app"]) {
    expect(await moteDom(folder, "create", dir)).toEqual({
      status: 1,
      output: `${join(folder, "notes")} is not a folder, so nothing was written.\n`,
    });
  }
});

test.for([
  ["git+ssh://git@example.com/mote.git#abc", true],
  ["git+https://example.com/mote.git#abc", true],
  ["git+https://token@example.com/mote.git#abc", false],
  ["file:../mote-dom-0.1.0.tgz", false],
  [undefined, false],
])("the origin %s is passed on to a project: %s", ([resolved, isPassedOn]) => {
  const packages = { "node_modules/mote-dom": { resolved } };
  const folder = tempFolder({ "node_modules/.package-lock.json": JSON.stringify({ packages }) });
  const installed = join(folder, "node_modules/mote-dom");
  mkdirSync(installed);
  expect(gitOrigin(installed)).toBe(isPassedOn ? resolved : undefined);
});
