import { expect, test } from "vitest";
import { mount } from "../../tools/testing/index.js";
import { page } from "../support/sample-app.js";
import { serve, visit } from "../dev/support.js";
import { tempFolder, writeFiles } from "../support/index.js";

const APP = `<script>
import Counter from "./counter.mote";
let total = 0;
</script>
<h1><include src="./title.txt"></include></h1>
<p id="total">{{ total }}</p>
<Counter name="a" :label="'sum ' + total.toString()" @add="total++"></Counter>
<Counter name="b" @add="total++"></Counter>`;

const COUNTER = `<script>
import { signal } from "mote-dom";
class Props { name: string = ""; label: string = ""; onAdd: () => void = () => {}; }
const clicks = signal(0);
const marks: string[] = [];
let count = 0;
let word = "none";
let unit = "kg";
function add(): void {
  clicks.set(clicks.get() + 1);
  marks.push("x");
  word = "some";
  props.onAdd();
}
function fail(): void {
  throw new Error("No luck");
}
</script>
<button :id="props.name" @click="count += 10; add()">{{ clicks.get() }} {{ count }} {{ marks.join("") }} {{ word }} {{ unit }}</button>
<i>{{ props.label }}</i>
<button class="trap" @click="fail()">trap</button>`;

test("the dev server follows edits to .mote files and includes, and keeps their state", async () => {
  const folder = tempFolder({
    "index.html": page('<script type="module" src="/own.mote.js"></script>'),
    "own.mote.js": 'document.title = "own";',
    "assembly/index.ts": `import { render } from "mote-dom";
import App from "./app.mote";
render("app", new App());`,
    "assembly/app.mote": APP,
    "assembly/counter.mote": COUNTER,
    "assembly/title.txt": "One",
  });
  const tab = await visit((await serve(folder, "dev")).url);
  await tab.shows("h1", "One");
  expect(await tab.page.title()).toBe("own");
  for (const id of ["#a", "#b", "#b"]) await tab.page.click(id);
  await tab.shows("#b", "2 20 xx some kg");

  writeFiles(folder, { "assembly/title.txt": "Two" });
  await tab.shows("h1", "Two");
  await tab.shows("#total", "3");
  await tab.shows("#a", "1 10 x some kg");

  writeFiles(folder, { "assembly/app.mote": APP.replace("{{ total }}", "{{ totl }}") });
  await tab.overlayShows("assembly/app.mote:6:18: error TS2304");
  writeFiles(folder, { "assembly/app.mote": APP.replace("<p", "<p m-else") });
  await tab.overlayShows("m-if");
  writeFiles(folder, { "assembly/app.mote": APP.replace("'sum '", "'all '") });
  await tab.shows("i", "all 3");
  expect(await tab.overlay()).toBe("");

  // Nothing sets `count` any more, a variable is new, and an untouched one starts otherwise.
  const edited = COUNTER.replace("count += 10; ", "").replace(
    'unit = "kg"',
    'about = [1], unit = "g"',
  );
  writeFiles(folder, { "assembly/counter.mote": edited });
  await tab.shows("#b", "2 20 xx some g");
  await tab.page.click("#b");
  await tab.shows("#b", "3 20 xxx some g");

  await tab.page.click(".trap");
  await tab.overlayShows("assembly/counter.mote:16:3");
  await tab.overlayShows('> 16 |   throw new Error("No luck");');
  expect(tab.takeErrors()).toEqual([expect.stringContaining("No luck")]);
}, 240_000);

test("mote-dom/testing mounts a .mote file with plain props", async () => {
  const file = `${tempFolder({ "package.json": "{}", "parts/counter.mote": COUNTER })}/parts/counter.mote`;
  const app = await mount(file, "Counter", { name: "a", label: '"é"\n<b>' });
  await app.locator("#a").click();
  expect(await app.text()).toBe('1 10 x some kg "é" <b> trap');
  await expect(mount(file, "Counter", { onAdd() {} })).rejects.toThrow("props.onAdd is not");
}, 120_000);
