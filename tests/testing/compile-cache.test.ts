import { join } from "node:path";
import { expect, test } from "vitest";
import { resolveConstants } from "../../tools/config/constants.js";
import { buildCached } from "../../tools/testing/compile-cache.js";
import { tempFolder, writeFiles } from "../support/index.js";

const entryWith = (word) => ({ "assembly/index.ts": `import "./other"; console.log("${word}");` });

test("an edit during a compile shows in the next build", async () => {
  const root = tempFolder({ ...entryWith("before"), "assembly/other.ts": "" });
  const options = { root, entry: join(root, "assembly/index.ts"), debug: true, target: "browser" };
  const constants = resolveConstants({}, "development", "");
  const onRead = (file) => file.endsWith("other.ts") && writeFiles(root, entryWith("afterwards"));
  const holds = ({ wasm }, word) => Buffer.from(wasm).includes(Buffer.from(word, "utf16le"));

  expect(holds(await buildCached({ ...options, onRead }, constants), "before")).toBe(true);
  expect(holds(await buildCached(options, constants), "afterwards")).toBe(true);
}, 120_000);
