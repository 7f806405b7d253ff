import { describe, expect, test } from "vitest";
import { modes } from "../support/fixtures.js";
import { useSite } from "./site.js";

describe.each(modes)("islands in a page (%s)", (mode) => {
  const site = useSite("starts.ts", mode);
  const started = () => expect.poll(() => site.tab.logs);

  test("may be one element, several, text or nothing, in tables and selects too", async () => {
    const page = await site.visit("/shapes");
    expect(await site.replaced()).toEqual([]);
    await page.click("#load");
    const html = await page.$$eval("#app > div > :not(button, #string)", (all) =>
      Object.fromEntries(all.map((element) => [element.id, element.innerHTML])),
    );
    expect(html).toEqual({
      text: "&lt;11&gt;",
      nothing: "&lt;<span>now</span>&gt;",
      several: "&lt;<span>a</span>1<span>b</span>&gt;",
      row: "<tbody><tr><td>1</td></tr></tbody>",
      rows: "<tbody><tr><td>1</td></tr><tr><td></td></tr></tbody>",
      options: "<option>1</option><option>x</option><option>y</option>",
      outer: "<div><span>inner</span></div>",
    });
  });

  test("is not marked inside another, or in renderHTML()", async () => {
    const html = await (await site.get("/shapes")).text();
    expect(html).toContain("<span>inner</span>");
    expect(html).toContain("&lt;button id=&quot;string&quot;&gt;0&lt;/button&gt;");
    expect(html).not.toContain("<!--");
  });

  test("start on load, when idle, and when seen, with or without a box", async () => {
    const page = await site.visit("/waiting");
    const expected = ["load", "idle"];
    await started().toEqual(expected);
    await page.click("#load");
    for (const id of ["visible", "text", "nothing", "contents"]) {
      await page.$eval(`#${id}`, (element) => element.scrollIntoView());
      expected.push(id);
      await started().toEqual(expected);
    }
    expect(await page.textContent("#visible")).toBe("1");
    // They started after the signal had changed, so the server's text was out of date.
    for (const error of site.tab.takeErrors()) expect(error).toContain("Mote error 50");
  });

  test("start when idle in a browser with no requestIdleCallback", async () => {
    await site.tab.page.addInitScript("delete window.requestIdleCallback");
    await site.visit("/waiting");
    await started().toEqual(["load", "idle"]);
  });

  test("start early for focus, and for a click, which is not lost", async () => {
    const page = await site.visit("/waiting");
    await started().toEqual(["load", "idle"]);
    await page.$eval("#field", (field) => field.focus({ preventScroll: true }));
    await page.dispatchEvent("#visible", "click");
    await started().toEqual(["load", "idle", "field", "visible"]);
    expect(await page.textContent("#visible")).toBe("1");
    expect(await page.evaluate("document.activeElement.id")).toBe("field");
  });

  test("go on when another traps", async () => {
    const page = await site.visit("/traps");
    await page.click("#load");
    expect(await page.textContent("#load")).toBe("1");
    expect(await page.textContent("#broken")).toBe("still here");
    expect(site.tab.takeErrors().join()).toMatch(/in constructor[^]*in render/);
  });

  test("stay static if the wasm is from another build", async () => {
    await site.tab.page.route("**/shapes", async (route) => {
      const html = await (await site.get("/shapes")).text();
      await route.fulfill({ contentType: "text/html", body: html.replace("Shaped-", "Old-") });
    });
    const page = await site.visit("/shapes");
    expect(site.tab.takeErrors()).toEqual([expect.stringMatching(/Mote error 55.*Old-/)]);
    expect(await page.textContent("#load")).toBe("0");
  });

  test("share a router without its views, and load another page from the server", async () => {
    expect(site.ships("STATIC")).toBe(false);
    const page = await site.visit("/links");
    await page.dispatchEvent("#tab", "click");
    await expect.poll(() => page.textContent("nav")).toBe("2");
    expect(await site.replaced()).toEqual([]);
    await page.dispatchEvent("#away", "click");
    expect(await page.textContent("h1")).toBe("STATIC route");
  });

  test("a page with none has no script", async () => {
    expect(await (await site.get("/static")).text()).not.toContain("<script");
  });

  test.each([
    ["/function", /island Holder .* the field Holder\.action holds a function/],
    ["/signal", /island Holder .* the field Tally\.count holds a signal that another/],
  ])("%s: what would be lost fails the render", async (path, message) => {
    expect((await site.get(path)).status).toBe(500);
    expect(site.serverErrors.splice(0)).toEqual([expect.stringMatching(message)]);
  });
});
