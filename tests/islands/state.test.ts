import { describe, expect, test } from "vitest";
import { modes } from "../support/fixtures.js";
import { useSite } from "./site.js";

const AWKWARD = `"'></p></script><!-- &amp; \\ \u2028 \r\n\t😀 <img src=x onerror=alert(1)>`;

describe.each(modes)("an island's state (%s)", (mode) => {
  const site = useSite("state.ts", mode, { text: AWKWARD });

  test("adopts every element, and changes no text", async () => {
    const page = await site.visit("/");
    expect(await site.replaced()).toEqual([]);
    expect(await page.locator("[data-mote-island]").count()).toBe(0);
  });

  test("comes from arguments, later changes, factories, fields and subclasses", async () => {
    const page = await site.visit("/");
    const afterClick = {
      argument: "6",
      changed: "6",
      made: "4",
      "made-large": "16",
      field: "8",
      namesake: "200",
      child: "10",
      reactive: "6 x",
      likes: "Hello 3",
    };
    const found: Record<string, string | null> = {};
    for (const id of Object.keys(afterClick)) {
      await page.click(`#${id}`);
      found[id] = await page.textContent(`#${id}`);
    }
    expect(found).toEqual(afterClick);
  });

  test("keeps exact numbers, collections, subclasses, identity and cycles", async () => {
    const page = await site.visit("/");
    expect(await page.textContent("#kinds")).toBe(
      "-9223372036854775807 4294967295 NaN|0.0|-Infinity|2.0 255|255 a|b 8 " +
        "1970-01-02T00:00:00.000Z 12 true 1 true true",
    );
  });

  test("keeps awkward text as text", async () => {
    const page = await site.visit("/");
    expect(await page.textContent("#echo")).toBe(AWKWARD);
    expect(await page.locator("img").count()).toBe(0);
  });

  test("keeps the ids that the server gave", async () => {
    const page = await site.visit("/");
    const ids = await page.$$eval(".named", (all) => all.map((p) => [p.id, p.textContent]));
    expect(ids).toEqual([
      ["mote-2", "mote-2"],
      ["chosen-id", "chosen-id"],
    ]);
  });

  test("shares top-level variables, which are set up in source order", async () => {
    const page = await site.visit("/");
    await page.dispatchEvent("#adder", "click");
    expect(await page.textContent("#badge")).toBe("1 2");
    expect(await page.textContent("#kept")).toBe("41");
    expect(site.tab.logs).toEqual(["total 0", "total 1"]);
  });

  test("takes rest arguments behind an interface, and keeps a list live", async () => {
    const page = await site.visit("/");
    await page.click("#list");
    expect(await page.textContent("#list")).toBe("ba");
    expect(await site.replaced()).toEqual([]);
  });

  test("shares a router between a link and an outlet, and a table that is an argument", async () => {
    const page = await site.visit("/");
    await page.click("#menu");
    await expect.poll(() => page.textContent("#view")).toBe("second view");
    expect(await page.textContent("#menu")).toBe("true");
    expect(await page.evaluate("written.includes(document.querySelector('h1'))")).toBe(true);
    expect(site.tab.logs).toEqual(["total 0"]);
  });

  test("leaves static text, data, statements and exports out of the wasm", () => {
    expect(site.ships("namesake")).toBe(true);
    expect(site.ships("STATIC")).toBe(false);
    expect(site.warnings).toEqual([]);
  });
});
