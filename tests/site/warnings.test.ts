import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { misplacedExports, missingDatabase } from "../../tools/site/code-warnings.js";
import { warnOfDataSlips } from "../../tools/site/data-slips.js";
import { scanSite } from "../../tools/site/scan.js";
import { moteDom, tempFolder } from "../support/cli.js";

const ROUTE = {
  file: "pages/a.mote",
  layouts: [{ file: "pages/_layout.mote", dataKey: "__layout0" }],
};
const SHAPES = [
  { fields: { title: true, name: true, ok: true, rows: { each: 1 }, __layout0: 1 } },
  { fields: { createdAt: true } },
];

test.for([
  [{ titel: 1 }, /pages\/a.mote has titel,.*Did you mean title\?/],
  [{ rows: [{ created_at: 1 }] }, /has rows\[\].created_at,.*Did you mean createdAt\?/],
  [{ __layout0: { createdat: 1 } }, /pages\/_layout.mote has createdat,/],
  [{ titel: 1, title: 1 }, /^$/],
  [{ id: 1, date: 1, hash: 1, rows: [] }, /^$/],
])("the data %j gives the warning %s, once", ([data, expected]) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const inspect = warnOfDataSlips(ROUTE, SHAPES);
  inspect(data);
  inspect(data);
  expect(warn.mock.calls.join()).toMatch(expected);
  expect(warn.mock.calls.length).toBeLessThan(2);
});

test("render tells of slips in a page's data and scripts, and of SQLite's booleans", async () => {
  const root = tempFolder({
    "pages/index.mote": `<script server>
export const load = ({ db }) => db.get("select 'Tea' as titel, true as done");
</script>
<script>
class Data { title: string = ""; done: boolean = false; }
export function POST(): void {}
</script>{{ data.title }}`,
  });
  const { status, output } = await moteDom(root, "render", "/", "--debug");
  expect(status).toBe(1);
  expect(output).toContain("Did you mean title?");
  expect(output).toMatch(/pages\/index.mote:6:17.*No request runs POST in a plain <script>/);
  expect(output).toMatch(/done: expected boolean, found 1.*\nSQLite gives.*an i32/);
});

test("only an exported load or POST of a plain script is misplaced", () => {
  const root = tempFolder({
    "pages/_layout.mote": "<script>export async function load() {}</script><slot />",
    "pages/a.mote": "<script>function load(): void {} // export function POST\n</script>",
    "pages/b.mote": "<script server>export function load() {}</script>",
  });
  expect(misplacedExports(scanSite(root))).toEqual([expect.stringContaining("_layout.mote:1:")]);
});

test.for([
  ["a.ts", "export const GET = ({ db: store }) => store.get('');", [], true],
  ["a.mote", "<script server>export const load = (event) => event.db.get('');</script>", [], true],
  ["a.ts", "export const GET = ({ db }) => db.get('');", ["sqlite"], false],
  ["a.ts", "export const GET = ({ db }) => db.get('');", ["postgres"], false],
  ["a.ts", "const db = new Map(); export const GET = () => db.get('.db');", [], false],
])("%s with %s and the drivers %j lacks one: %s", ([name, code, drivers, lacks]) => {
  const root = tempFolder({ [name]: code });
  const warning = missingDatabase(root, [join(root, name)], new Map(drivers.map((d) => [d, d])));
  expect(warning ?? "").toMatch(lacks ? /a\.\w+ uses db.*npm install node-sqlite3-wasm/ : /^$/);
});
