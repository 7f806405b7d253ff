import { expect, test } from "vitest";
import { visit } from "../dev/support.js";
import { moteDom, tempFolder } from "../support/cli.js";
import { PATIENCE, run } from "./processes.js";

const page = (file) => `<script server>
export const load = () => ({ servings: 4, cost: "trade secret" });
</script>
<script>
import { island } from "mote-dom";
import Part from "./${file}";
class Data { servings!: i32; cost!: string; }
</script>
<h1>{{ data.cost.length }}</h1>
<component :is="island(new Part({ start: data.servings }))" />`;

const SITE = {
  "pages/_layout.mote": "<main><slot /></main>",
  "pages/index.mote": page("_scaler.mote"),
  "pages/_scaler.mote": `<script>class Props { start!: i32; } let n = props.start;</script>
<button @click="n++">{{ n }}</button>`,
  "pages/reads.mote": page("_reader.mote"),
  "pages/_reader.mote": `<script>
import { pageData } from "mote-dom";
class Props { start!: i32; }
class Costs { cost: string = "lost"; }
let shown = "";
</script>
<button @click="shown = pageData<Costs>().cost">{{ shown }}</button>`,
};

test("a page's island is live, and the page's data is sent only if an island reads it", async () => {
  const root = tempFolder(SITE);
  const { status, output } = await moteDom(root, "build");
  expect(status, output).toBe(0);
  const url = await run([process.execPath, "dist/server.mjs"], { cwd: root }).ready();
  const html = await (await fetch(url)).text();
  expect(html).toContain("<h1>12</h1>");
  expect(html).not.toContain("trade secret");

  const { page, errors, shows } = await visit(url);
  const click = async () => {
    await expect.poll(() => page.locator("[data-mote-island]").count(), PATIENCE).toBe(0);
    await page.click("button");
  };
  await click();
  await shows("main button", "5");
  await page.goto(`${url}/reads`);
  await click();
  await shows("button", "trade secret");
  expect(errors.filter((error) => !/404/.test(`${error}`))).toEqual([]);
});
