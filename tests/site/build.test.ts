import { cpSync, existsSync, readFileSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { prune } from "../../glue/server/site/prune.js";
import { commandFile } from "../../scripts/examples.js";
import { mergeShapes } from "../../tools/compiler/data-shapes.js";
import { moteDom, tempFolder, writeFiles } from "../support/cli.js";
import { openPage } from "../support/index.js";
import { PATIENCE, run } from "./processes.js";

const SECRET = "hunter2-is-the-password";
const SLOW = 240_000;

const layout = (name) => `<script server>
export const load = () => ({ title: "${name}", hash: "${SECRET}" });
</script>
<script>class Data { title!: string; }</script>
<title>${name}</title><section id="${name}"><h1>{{ data.title }}</h1><slot /></section>`;

const SITE = {
  "mote.config.ts": 'export default { base: "/in/", constants: { SHOP: "Corner" } };',
  "node_modules/old/package.json": "{}",
  "node_modules/old/word.txt": "beside",
  "node_modules/old/index.js": `let count = 0;
exports.next = () => ++count;
exports.word = require("fs").readFileSync(require("path").join(__dirname, "word.txt"), "utf8");`,
  "pages/place.ts": `import { dirname } from "node:path";
import { usual } from "./_usual";
const __dirname = dirname(__filename);
export const GET = () => [__dirname == usual, usual.endsWith("server")];`,
  "pages/_usual.ts": "export const usual = __dirname;",
  "public/note.txt": "note ".repeat(100),
  "pages/_layout.mote": layout("outer"),
  "pages/café/_layout.mote": layout("inner"),
  "pages/café/[name].MOTE": `<script server>
import { next } from "old";
const key: string = "${SECRET}";
export const load = ({ params }) => ({ count: next(), people: [{ name: params.name, key }], key });
</script>
<script>
import { SHOP } from "../build-constants";
class Person { name!: string; friend: Person | null = null; }
class Data { count!: i32; people!: Person[]; }
let clicks = 0;
</script>
<title>{{ SHOP }}</title>
<button @click="clicks++">{{ data.people[0].name }} {{ data.count }} {{ clicks }}</button>`,
  "pages/_row.mote": "<script>class Props { n!: i32; }</script><li>{{ props.n.toString() }}</li>",
  "pages/index.mote": `<script server>
export function load({ url }) {
  if (url.search == "?throw") throw new Error("Broken");
  return { list: url.search ? ["a"] : [1, 2], unnamed: 1n }; // onMount
}
</script>
<script>
import { signal } from "mote-dom";
import Row from "./_row.mote";
class Data { list: i32[] = []; }
const word = signal("isServer");
</script>
<p m-if="data.list.length">onMount {{ word.get() }}</p><Row m-for="n of data.list" :n="n" />`,
  "pages/api.ts": Buffer.from(
    `\uFEFFimport type { RequestEvent } from "mote-dom/site";\r
import { SHOP } from "./build-constants";\r
const { next, word } = require("old");\r
export const GET = async ({ db }: RequestEvent) => [next(), word, SHOP, await db.get("select 7 as n")];`,
    "utf16le",
  ),
};

test(
  "a built site runs alone, and keeps its server code to itself",
  { timeout: SLOW },
  async () => {
    const [root, home] = [tempFolder(SITE), tempFolder()];
    // A debug build has the most to give away.
    const { status, output } = await moteDom(root, "build", "--debug", "--budget", "5MB");
    expect(status, output).toBe(0);
    expect(output).toMatch(/pages\/index.mote +0 B/);
    cpSync(join(root, "dist"), join(home, "dist"), { recursive: true });
    rmSync(root, { recursive: true });

    const client = join(home, "dist/client");
    const names = readdirSync(client, { recursive: true, encoding: "utf8" });
    expect(names).toEqual(expect.arrayContaining(["note.txt.br", "note.txt.gz"]));
    expect(names.filter((name) => name.endsWith(".wasm"))).toHaveLength(1);
    const files = names.map((name) => join(client, name)).filter((file) => statSync(file).isFile());
    const bytes = Buffer.concat(files.map((file) => readFileSync(file)));
    expect(bytes.includes("clicks++")).toBe(true);
    for (const encoding of ["utf8", "utf16le"])
      expect(bytes.includes(SECRET, 0, encoding)).toBe(false);

    const server = run([process.execPath, "dist/server.mjs"], { cwd: home });
    const url = await server.ready();
    const text = async (path) => (await fetch(url + path)).text();
    expect(await text("/api")).toBe('[1,"beside","Corner",{"n":7}]');
    expect(await text("/place")).toBe("[true,true]");
    const still = await text("/");
    expect(still).toContain("<p>onMount isServer</p><li>1</li><li>2</li>");
    expect(still).not.toContain("<script");
    expect(still + (await text("/café/Bo"))).not.toContain(SECRET);

    const watched = await openPage();
    onTestFinished(() => watched.close());
    const { page } = watched;
    await page.goto(`${url}/café/Ada`);
    const click = async () => (
      await page.click("button"),
      page.textContent("#outer #inner button")
    );
    await expect.poll(click, PATIENCE).toMatch(/^Ada 3 [1-9]/);
    expect(await page.locator("h1").allTextContents()).toEqual(["outer", "inner"]);
    expect(await page.title()).toBe("Corner");

    expect((await fetch(`${url}/?misfit`)).status).toBe(500);
    await server.prints("The data of pages/index.mote does not fit its class Data: list[0]");
    await text("/?throw");
    await server.prints("pages/index.mote:3:");
  },
);

test(
  "a build that fails leaves dist/ as it was, and preview runs that",
  { timeout: SLOW },
  async () => {
    const root = tempFolder({ "pages/index.ts": 'export const GET = () => "first";' });
    expect((await moteDom(root, "build")).status).toBe(0);
    expect((await moteDom(root, "build", "--server")).output).toContain("Leave out --server");
    writeFiles(root, { "pages/a.ts": 'export { GET } from "absent";' });
    expect((await moteDom(root, "build")).output).toContain('pages/a.ts imports "absent"');
    writeFiles(root, {
      "node_modules/absent/index.js": 'module.exports = require("./fast.node");',
      "node_modules/absent/fast.node": "",
    });
    expect((await moteDom(root, "build")).output).toContain("absent needs a native addon");
    expect(existsSync(join(root, `dist/server.mjs`))).toBe(true);
    const server = run([process.execPath, commandFile, "preview", "--port", "0"], { cwd: root });
    expect(await (await fetch(await server.ready())).text()).toBe("first");
  },
);

test("merged shapes keep what any reader names, at any depth", () => {
  const chain = [1, { fields: { a: true, next: 1 } }];
  const shapes = mergeShapes([chain, [{ fields: { next: { fields: { b: true } } } }]]);
  const data = { a: 1, b: 1, next: { a: 2, b: 2, next: { a: 3, b: 3 } } };
  expect(prune(data, shapes)).toEqual({ a: 1, next: { a: 2, b: 2, next: { a: 3 } } });
  expect(prune(data, mergeShapes([]))).toEqual({});
});
