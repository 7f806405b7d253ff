import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../tools/package-root.js";
import { execute, moteDom, tempFolder, writeFiles } from "../support/index.js";

test("compile prints the code, with includes from anywhere in the file's project", async () => {
  const folder = tempFolder({
    "app/index.html": "",
    "app/note.txt": "From the note",
    "app/assembly/user-card.mote": '<p><include src="../note.txt"></include></p>',
    "app/assembly/greedy.mote": '<include src="../../other.txt"></include>',
    "other.txt": "",
  });
  const { status, output } = await moteDom(
    join(folder, "app/assembly"),
    "compile",
    "user-card.mote",
  );
  expect(output).toContain("export default class UserCard");
  expect(output).toContain("From the note");
  expect(status).toBe(0);
  expect(await moteDom(folder, "compile", "app/assembly/greedy.mote")).toEqual({
    status: 1,
    output: expect.stringMatching(/^assembly\/greedy\.mote:1:\d+: .*other\.txt/),
  });
});

test.for([
  [[], "Name the .mote file"],
  [["gone.mote"], "There is no file"],
  [["index.ts"], "index.ts is not a .mote file"],
  [["open.mote"], "open.mote:1:4: "],
])("compile %j fails", async ([args, text]) => {
  const folder = tempFolder({ "index.html": "", "index.ts": "", "open.mote": "<p>{{ 1</p>" });
  const outcome = await moteDom(folder, "compile", ...args);
  expect(outcome).toEqual({ status: 1, output: expect.stringContaining(text) });
});

test("asc alone reads .mote files, and names places in them", async () => {
  const folder = tempFolder({
    "asconfig.json": '{ "extends": "mote-dom/asconfig.json" }',
    "assembly/index.ts": `import { render } from "mote-dom";
import Card from "./card.mote";
render("app", new Card());`,
    "assembly/card.mote": "<h1>Card</h1>\n<p>{{ nobody }}</p>",
    "assembly/card.mote.d.ts": "export default class Card {}",
  });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(packageRoot, join(folder, "node_modules/mote-dom"), "junction");
  const asc = () =>
    execute(folder, process.execPath, [
      join(packageRoot, "node_modules/assemblyscript/bin/asc.js"),
      ...["assembly/index.ts", "--target", "debug", "-o", "build/app.wasm"],
    ]);
  const { output } = await asc();
  expect(output).toContain("<p>{{ nobody }}</p>");
  expect(output).toContain("assembly/card.mote(2,7)");

  writeFiles(folder, { "assembly/card.mote": "<h1>Card</h1>" });
  expect(await asc()).toEqual({ status: 0, output: "" });
  const map = JSON.parse(readFileSync(join(folder, "build/app.wasm.map"), "utf8"));
  expect(map.sourcesContent).toContain("<h1>Card</h1>");
});
