import { expect, test } from "vitest";
import { checkConfig } from "../../tools/config/check.js";
import { describeFailure } from "../../tools/vite/describe-failure.js";
import { loadConfig } from "../../tools/vite/load-config.js";
import { moteDom, tempFolder } from "../support/index.js";
import { SMALL_APP } from "../support/sample-app.js";

const TYPED = `import { defineConfig, type MoteConfig } from "mote-dom/config";
import { name } from "./name";
const config: MoteConfig = { base: \`/\${name}é/\` };
export default defineConfig(config);
`;

test.each([
  ["UTF-8", (text) => text],
  ["a BOM and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("a configuration in %s loads where mote-dom is not installed", async (_, encode) => {
  const folder = tempFolder({
    "mote.config.ts": encode(TYPED),
    "name.ts": encode('export const name: string = "caf";\n'),
    "tsconfig.json": '{ "extends": "not-installed/tsconfig.json" }',
  });
  expect(await loadConfig(folder, false)).toEqual({ base: "/café/" });
});

test.each(["js", "mjs"])("it may be mote.config.%s, or absent", async (ending) => {
  const folder = tempFolder({ [`mote.config.${ending}`]: "export default { islands: true };" });
  expect(await loadConfig(folder, false)).toEqual({ islands: true });
  expect(await loadConfig(tempFolder(), false)).toEqual({});
});

test.each([
  [{ "mote.config.ts": "export default {" }, /mote\.config\.ts could not be loaded/],
  [{ "mote.config.ts": "export const base = 1;" }, /default export of .* must be an object/],
  [{ "mote.config.ts": "", "mote.config.js": "" }, /both mote\.config\.ts and mote\.config\.js/],
])("%j is refused", async (files, message) => {
  await expect(loadConfig(tempFolder(files), false)).rejects.toThrow(message);
});

test.each([
  [{ budgit: 1 }, 'Unknown key "budgit" in file. Did you mean "budget"?'],
  [{ basePath: "/" }, 'Did you mean "base"?'],
  [{ preRender: {} }, 'Did you mean "prerender"?'],
  [{ routes: [] }, 'Did you mean "prerender.routes"?'],
  [{ prerender: { rotues: [] } }, '"prerender.rotues" in file. Did you mean "prerender.routes"?'],
  [{ prerender: { base: "/" } }, 'Did you mean "base", at the top level?'],
  [{ constructor: 1 }, "The keys are base, budget, islands, site, prerender, constants, modes."],
  [{ modes: { prod: {} } }, 'Did you mean "modes.production"?'],
  [{ modes: { staging: { API: "a" } } }, "as in { constants: { API: … } }"],
  [{ modes: { staging: { constants: { API: "a" } } } }, "API in file has no value in development"],
  [
    { constants: { API_URL: "a" }, modes: { staging: { constants: { API_ULR: "b" } } } },
    "Did you mean API_URL?",
  ],
  [
    { constants: { N: 1 }, modes: { production: { constants: { N: "1" } } } },
    "The constant N in file is a number in development, but a string in production.",
  ],
  [{ constants: { KEY: undefined } }, "the constant KEY must be a string, a finite number"],
  [{ constants: { N: NaN } }, "not NaN"],
  [{ constants: { "a-b": 1 } }, "a-b needs a name that a variable could have"],
  [{ constants: { class: 1 } }, "class needs a name that a variable could have"],
  [{ constants: { MODE: "a" } }, "MODE is set by Mote"],
  [{ budget: "lots" }, '"budget" in file must be a size'],
  [{ islands: "yes" }, "\"islands\" in file must be true or false, not 'yes'."],
  [{ base: "https://example.com/" }, '"base" in file must be a path'],
  [{ base: "/a/../.." }, '"base" in file must be a path'],
  [{ prerender: ["/a"] }, '"prerender" in file must be an object'],
  [{ prerender: { routes: "/a" } }, "must be a list of paths"],
  [{ prerender: { routes: ["/a", "b"] } }, "starts with one slash, such as \"/about\", not 'b'"],
  [{ prerender: { data: {} } }, '"prerender.data" in file must be a function'],
  [{ prerender: { maxPages: 0.5 } }, "must be a whole number above 0"],
])("%j is an error", (config, message) => {
  expect(() => checkConfig(config, "file")).toThrow(message);
});

test("its budget comes after the flag's and before that of package.json", async () => {
  const folder = tempFolder({
    ...SMALL_APP,
    "package.json": '{ "mote": { "budget": 100 } }',
    "mote.config.ts": "export default { budget: 200 };",
  });
  expect((await moteDom(folder, "build")).output).toContain("the budget is 200 bytes");
  expect((await moteDom(folder, "build", "--budget", "1MB")).status).toBe(0);
});

test("what it throws is shown with its line", async () => {
  const folder = tempFolder({ ...SMALL_APP, "mote.config.ts": '\nthrow new Error("No key");' });
  const { status, output } = await moteDom(folder, "build");
  expect(status).toBe(1);
  expect(output).toMatch(/^mote\.config\.ts could not be loaded: No key\n.*config\.ts:2:7\)\n$/);
});

test("a failure keeps the lines of the app's own source, in .ts and .mote files", () => {
  const message = "Index out of range\n    at assembly/card.mote:3\n    at assembly/index.ts:7";
  const stack = `${message}\n    at node:internal/main:1:1`;
  expect(describeFailure(Object.assign(new Error("Trap"), { stack }), "/app")).toBe(
    message.replace("Index out of range", "Trap"),
  );
});
