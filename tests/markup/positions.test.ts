import { join } from "node:path";
import { expect, test } from "vitest";
import { buildApp } from "../../tools/compiler/build-app.js";
import { sourceLines } from "../../tools/compiler/source-lines.js";
import { tempFolder } from "../support/index.js";

const ENTRY = `import Card from "./card.mote";
export function html(): string { return new Card().renderHTML(); }`;

function build(files, options = {}) {
  const root = tempFolder({ "assembly/index.ts": ENTRY, ...files });
  const entry = join(root, "assembly/index.ts");
  return buildApp({ root, entry, debug: true, target: "node", ...options });
}

const errorOf = (files) =>
  build(files).then(
    () => "",
    (error) => error.message,
  );

const load = ({ glue }) =>
  import(/* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(glue).toString("base64")}`);

test("type errors name their places in the script and in the markup", async () => {
  const card = `<script>\r\nconst count: i32 = "one";\r\n</script>\r\n<p>\r\n  é {{ cuont }}</p>`;
  const text = await errorOf({ "assembly/card.mote": `\ufeff${card}` });
  expect(text).toContain("assembly/card.mote:2:20: error TS2322");
  expect(text).toContain(
    "assembly/card.mote:5:8: error TS2304: Cannot find name 'cuont'. Did you mean 'count'?\n" +
      "  5 |   é {{ cuont }}</p>\n    |        ~~~~~",
  );
  expect(text).not.toContain(".mote.ts");
});

test("a message calls the props by the name that the file gives them", async () => {
  const text = await errorOf({
    "assembly/card.mote": `<script>
import { computed } from "mote-dom";
class Props { size: i32 = 0; }
const twice = computed((): i32 => props.sise * 2);
</script>`,
  });
  expect(text).toContain("Property 'sise' does not exist on type 'Props'");
});

test("a syntax error in an expression names its place", async () => {
  const text = await errorOf({ "assembly/card.mote": `<p>One</p>\n<p :title="1 + * 2">Two</p>` });
  expect(text).toMatch(/^assembly\/card\.mote:2:1\d: error/);
});

test("a fault in the markup arrives as it is", async () => {
  const text = await errorOf({ "assembly/card.mote": "<p>One</p>\n<p m-else>Two</p>" });
  expect(text).toMatch(/^assembly\/card\.mote:2:\d+: .*m-if/);
});

test("a missing file is reported where it is imported, whatever it left behind", async () => {
  const text = await errorOf({ "assembly/card.mote.d.ts": "export default class Card {}" });
  expect(text).toMatch(/^assembly\/index\.ts:1:18: .*File 'assembly\/card\.mote' not found/);
});

test("a throw and the source map name the file as it was written", async () => {
  const card = `<script>
function fail(): string {
  throw new Error("No luck");
}
</script>
<p>
  {{ fail() }}
</p>`;
  const app = await build({ "assembly/card.mote": card });
  const map = JSON.parse(app.wasmSourceMap);
  expect(map.sourcesContent[map.sources.indexOf("assembly/card.mote")]).toBe(card);
  const places = sourceLines(app.wasmSourceMap).map(([, place]) => place);
  expect(places).toEqual(expect.arrayContaining(["assembly/card.mote:3", "assembly/card.mote:7"]));
  expect((await load(app)).html).toThrow("assembly/card.mote:3:3");
});

test("a package's file is read with its includes, which stay inside the package", async () => {
  const files = {
    "assembly/index.ts": ENTRY.replace("./card", "@acme/cards/card"),
    "node_modules/@acme/cards/card.mote": '<p><include src="./note.txt"></include></p>',
    "node_modules/@acme/cards/note.txt": "a < b",
  };
  const read = [];
  const app = await build(files, { onRead: (file) => read.push(file) });
  expect((await load(app)).html()).toBe("<p>a &lt; b</p>");
  for (const list of [read, app.files]) {
    for (const name of ["card.mote", "note.txt"]) {
      expect(list).toContainEqual(expect.stringContaining(join("cards", name)));
    }
  }

  const text = await errorOf({
    ...files,
    "node_modules/@acme/cards/card.mote": '<include src="../../../private.txt"></include>',
    "private.txt": "mine",
  });
  expect(text).toMatch(/private\.txt.*outside/);
});
