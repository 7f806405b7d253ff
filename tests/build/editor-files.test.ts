import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { AppConfig } from "../../tools/vite/app-config.js";
import { writeExportTypes } from "../../tools/vite/export-types.js";
import { tempFolder } from "../support/index.js";

test("an app builds though its declarations cannot be written", async () => {
  const root = tempFolder({
    "assembly/index.ts": 'import { MODE } from "./build-constants"; console.log(MODE);',
  });
  // Unlike a read-only folder, this stops root as well.
  symlinkSync(join(root, "no/such/folder"), join(root, "assembly/build-constants.d.ts"));
  const options = { root, entry: join(root, "assembly/index.ts"), debug: true, target: "browser" };
  const { wasm } = await new AppConfig(root, "staging", true).compile(options);
  expect(Buffer.from(wasm).includes(Buffer.from("staging", "utf16le"))).toBe(true);
}, 120_000);

test("a tsconfig.json in UTF-16 can ask for the types of exports", () => {
  const config = '\ufeff{ "compilerOptions": { "moduleSuffixes": [".exports.d", ""] } }';
  const root = tempFolder({ "tsconfig.json": Buffer.from(config, "utf16le"), "index.ts": "" });
  writeExportTypes(root, join(root, "index.ts"), "export {};");
  expect(readFileSync(join(root, "index.exports.d.ts"), "utf8")).toBe("export {};");
});
