import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkConfig } from "../../tools/config/check.js";
import { readTextFile } from "../../tools/files/text-file.js";
import { compileMarkup } from "../../tools/markup/index.js";
import { findDrivers, refuseExposedData } from "../../tools/site/drivers.js";
import { checkPolicy } from "../../tools/site/policy.js";
import { scanSite } from "../../tools/site/scan.js";
import { tempFolder } from "../support/cli.js";

const GET = "export const GET = () => 1;";
const server = (code) => `<p>Hi</p>\n<script server>\n${code}\n</script>`;
const utf16 = (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
const inPages = (files) =>
  tempFolder(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`pages/${name}`, text])),
  );
const check = (files, settings) => checkPolicy(scanSite(inPages(files)), settings);

describe("the scan", () => {
  test("takes any letter case and encoding, and leaves helpers alone", () => {
    const helpers = { "_logout.mote": "", "_state.ts": "", "_lib/a.ts": "", "a.mote.d.ts": "" };
    const files = {
      "Index.MOTE": utf16(server("")),
      "café/[id].TS": utf16(GET),
      "_Layout.mote": "<slot />",
    };
    const { routes } = scanSite(inPages({ ...helpers, ...files }));
    expect(routes).toMatchObject([
      { segments: [], hasCode: true, layouts: [{ file: "pages/_Layout.mote", hasCode: false }] },
      { segments: [{ name: "café" }, { kind: "param", name: "id" }], isPage: false },
    ]);
  });

  test.each([
    [{ "a.mote": "", "A/index.ts": GET }, "pages/a.mote and pages/A/index.ts are both for /a"],
    [{ "[a].mote": "", "[b].mote": "" }, "are both for /[a]"],
    [{ "[...a]/b.mote": "" }, "must come last"],
    [{ "x[a].mote": "" }, 'the brackets in "x[a]"'],
    [{ "[a]/[a].mote": "" }, "the parameter a twice"],
    [{ "util.ts": "export const a = 1;" }, "start its name with _"],
    [{ "a.ts": "export function get() {}" }, "Did you mean GET?"],
    [{ "_layuot.mote": "" }, "Did you mean _layout.mote?"],
    [{ "+layout.mote": "" }, "Did you mean _layout.mote?"],
    [{ "_midleware.ts": "" }, "Did you mean _middleware.ts?"],
    [{ "_middleware.ts": "export const run = 1;" }, "default export"],
    [{ "_layout.mote": "<main></main>" }, "has no <slot>"],
    [{ "a/_start.ts": "export default () => {};" }, "would never run"],
    [{ "_card.mote": "" }, "There are no pages"],
  ])("refuses %j", (files, message) => expect(() => scanSite(inPages(files))).toThrow(message));
});

describe("a server block", () => {
  const compile = (name, text) => {
    const root = inPages({ [name]: text });
    return compileMarkup(join(root, "pages", name), { root, read: readTextFile });
  };

  test.each([
    [
      "a.mote",
      `${server("const { key } = process.env;")}{{ key }}`,
      /a.mote:4:13: .*'key'.*load.*class Data/,
    ],
    [
      "a.mote",
      `${server('import fs from "fs";')}<script>fs.x()</script>`,
      /'fs' belongs to <script server>/,
    ],
    ["a.mote", server("export function laod() {}"), /a.mote:3:17: .*Did you mean load/],
    ["a.mote", server("export function post() {}"), /Did you mean POST/],
    ["a.mote", server("export function GET() {}"), /Name it load/],
    ["a.mote", server("// é😀\nconst = 1;"), /a.mote:4:7: error/],
    ["a.mote", `<head>${server("")}</head>`, /cannot stand in <head>/],
    ["_card.mote", server(""), /Nothing would run/],
    ["a.mote", "{{ data.title }}", /'data' needs a type.*class Data/],
  ])("in %s is refused: %s", (name, text, message) =>
    expect(() => compile(name, text)).toThrow(message),
  );

  test("may declare what the markup uses only as a field or a key", () => {
    const script = "<script>class Data { title!: string; data!: string; }</script>";
    const markup = `<p :class="{ title: true }" :id="make({ title: 1 })">{{ data.title }}</p>`;
    expect(compile("a.mote", server("const title = 1;") + script + markup).code).toContain(
      "data.title",
    );
    expect(compile("a.mote", "{{ make({ data: 1 }).data }}").code).not.toContain("pageData");
  });

  test("is blanked in the text for source maps, even if it is commented out", () => {
    const written = `${server("const a = 'hidden';")}<!-- ${server("hidden")} -->`;
    const { text, code } = compile("a.mote", written);
    expect(text + code).not.toContain("hidden");
    expect(text).toHaveLength(written.length);
  });
});

describe("the import policy", () => {
  test.each([
    'import a from "zod";',
    'import "zod/mini";',
    'export * from "zod";',
    'await import("zod");',
    "require(`zod`);",
    'import a = require("zod");',
    'import { type A, b } from "zod";',
  ])("covers %s", async (code) => {
    const files = { "a.mote": server(code) };
    await expect(check(files, { imports: "none" })).rejects.toThrow(
      /^pages\/a.mote:3:\d+: .*"zod"/,
    );
    await check(files, { imports: ["zod"] });
    await check(files, {});
  });

  test("frees types, and takes a module of Node by either name", async () => {
    const code =
      'import type A from "a"; import { type B } from "b"; import "node:fs/promises"; import "os";';
    await check({ "a.mote": server(code) }, { imports: ["fs", "node:os"] });
  });

  test("refuses a computed name", async () => {
    const files = { "a.ts": `${GET} import("z" + "od");` };
    await expect(check(files, { imports: ["zod"] })).rejects.toThrow("must be a plain string");
  });

  test("follows the project's files, by the rule of the folder that leads to them", async () => {
    const files = {
      "_util.ts": utf16('import "./_util.js";\nimport "zod";'),
      "open/_imports.json": utf16('{ "extend": ["zod"] }'),
      "open/a.ts": `import "../_util"; import "os"; ${GET}`,
    };
    await check(files, { imports: ["os"] });
    const shut = {
      "open/shut/_imports.json": '{ "replace": "none" }',
      "open/shut/b.ts": `import "../a.js"; ${GET}`,
    };
    await expect(check({ ...files, ...shut }, {})).rejects.toThrow(
      /^pages\/_util.ts:2:8: .*shut\/_imports.json allows no packages.*imported by pages\/open\/shut\/b.ts/,
    );
  });

  test.each([
    ["{", "is not valid JSON"],
    ['{ "extends": [] }', 'not "extends"'],
    ['{ "extend": "all" }', "must be a list of packages"],
  ])("refuses the file %s", (text, message) =>
    expect(check({ "a.ts": GET, "_imports.json": text }, {})).rejects.toThrow(message),
  );

  test("caps the blocks of a file", async () => {
    const files = { "a.mote": `${server("")}\n<script></script>\n<style></style>` };
    await check(files, { maxBlocks: 3 });
    await expect(check(files, { maxBlocks: 2 })).rejects.toThrow(
      /^pages\/a.mote:6:1: .*has 3 .*allows 2/,
    );
  });
});

describe("the settings", () => {
  test.each([
    [{ import: [] }, 'Did you mean "site.imports"?'],
    [{ imports: "some" }, '"all", "none" or a list'],
    [{ login: {} }, "site.login.kind must be"],
    [{ login: { kind: "basic", ldap: { url: "host" } } }, "site.login.ldap.url must be"],
    [{ login: { kind: "cookie", cookie: { maxage: 1 } } }, 'mean "site.login.cookie.maxAge"?'],
    [{ login: { kind: "cookie", cookie: { name: "a b" } } }, "site.login.cookie.name must be"],
    [{ login: { kind: "basic", loginUrl: "/in" } }, 'kind must be "cookie" for loginUrl'],
    [{ database: "host=db password=secret" }, /a postgres:\/\/ URL\.$/],
    [{ timeLimit: 0 }, "seconds above 0"],
    [{ database: "mysql://host/a" }, "a postgres:// URL"],
  ])("refuse %j", (site, message) => expect(() => checkConfig({ site }, "c.ts")).toThrow(message));

  test("keep the database out of what is replaced or served", () => {
    expect(() => refuseExposedData("/a", { database: "./dist/b.db" })).toThrow("inside dist/");
    expect(() => refuseExposedData("/a", { database: "sqlite:/a/public/b" })).toThrow(
      "inside public/",
    );
    for (const database of [" public/b.db", "file:///caf%C3%A9%20a/public/b.db"]) {
      expect(() => refuseExposedData("/café a", { database })).toThrow("inside public/");
    }
    expect(() => refuseExposedData("/a", { database: "distant/b.db" })).not.toThrow();
  });

  test("need the drivers that they use, and no others", () => {
    expect(findDrivers({}, []).size).toBe(0);
    expect(() => findDrivers({ database: "postgres:///a" }, [])).toThrow("npm install pg");
    expect(() => findDrivers({ login: { ldap: {} } }, [])).toThrow("npm install ldapts");
  });
});
