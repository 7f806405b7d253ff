import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";

describeApp("fixtures/features/index.ts", (app) => {
  const text = async (selector) => (await app.page.textContent(selector)).trim();
  const html = async (selector) => (await app.page.innerHTML(selector)).trim();
  const style = (selector, name, pseudo?) =>
    app.page.$eval(selector, (node, [name, pseudo]) => getComputedStyle(node, pseudo)[name], [
      name,
      pseudo,
    ]);
  const press = (selector) => app.page.dispatchEvent(selector, "click");

  test("{{ }} is escaped and live, in text and in attributes", async () => {
    await app.call("show", "directives");
    expect(await html("#text")).toBe("&lt;i&gt;x&lt;/i&gt;, 0");
    expect(await html("#html")).toBe("<i>x</i>");
    await press("#more");
    await press("#more");
    await app.page.fill("#field", '"tea"');
    expect(await text("#text")).toBe('"tea", 3');
    expect(await app.page.getAttribute("#text", "title")).toBe('"tea" costs $3');
    expect(await app.page.inputValue("#shown")).toBe('"tea"');
    expect(await app.page.isDisabled("#shown")).toBe(true);
    expect(app.logs).toEqual(["<i>x</i>"]);
  });

  test("a bound URL cannot run script", async () => {
    await app.call("show", "directives");
    await app.page.fill("#field", "javascript:alert(1)");
    expect(await app.page.getAttribute("#link", "href")).toBe(null);
    await expect.poll(() => app.errors.length).toBe(1);
    app.takeErrors();
  });

  test("m-if, m-else-if and m-else show one branch, and a signal stands for its value", async () => {
    await app.call("show", "directives");
    const seen = [];
    for (let step = 0; step < 3; step++) {
      seen.push([await html("#branch"), await app.page.locator("u").count()]);
      await press("#more");
    }
    expect(seen).toEqual([
      ["<b>none</b>", 0],
      ["just <b>one</b>", 1],
      ["<b>many</b>", 1],
    ]);
  });

  test("classes, styles and properties follow their values", async () => {
    await app.call("show", "directives");
    const looks = () =>
      app.page.$eval("#looks", (p) => [p.className, p.style.cssText, p.scrollMark]);
    expect(await looks()).toEqual(["base zero", "font-size: 10px; --n: 0;", 0]);
    await press("#more");
    expect(await looks()).toEqual(["base some is-open", "font-size: 11px; --n: 1;", 1]);
  });

  test("m-for moves keyed rows, numbers them, filters them and nests", async () => {
    await app.call("show", "directives");
    await app.page.$$eval("li", (rows) => rows.forEach((row) => (row.was = row.textContent)));
    await press("#reverse");
    const rows = await app.page.$$eval("li", (rows) =>
      rows.map((r) => `${r.was} ${r.textContent}`),
    );
    expect(rows).toEqual(["c c", "b b", "a a", "2c 0c", "0a 2a"]);
    expect(await text("#nested")).toBe("1c1b1a;2c2b2a;");
  });

  test("event modifiers", async () => {
    await app.call("show", "directives");
    for (const id of ["#stopped", "#once", "#once"]) await app.page.click(id);
    for (const key of ["a", "Enter", "Escape"]) await app.page.press("#keys", key);
    await app.page.dispatchEvent("#keys", "keydown", { key: "Enter", isComposing: true });
    expect(app.logs.slice(1)).toEqual(["click", "once", "outer", "enter", "escape"]);
    expect(app.page.url()).not.toContain("#gone");
  });

  test("plain variables show after each handler, or after update()", async () => {
    await app.call("show", "plain");
    await app.page.fill(".typed", "kept");
    await press("#more");
    await press("#more");
    expect([await text("#more"), await text("i")]).toEqual(["2", "first"]);
    expect(await app.page.inputValue(".typed")).toBe("kept");
    await press("#later");
    await expect.poll(() => text("#more")).toBe("102");
    await app.call("show", "plain");
    expect(await text("#more")).toBe("0");
  });

  test("a change shows, however it was made", async () => {
    await app.call("show", "changes");
    await app.page.fill("textarea", "typed");
    await press("p");
    await press("button");
    expect([await text("p"), await text("button"), await text("#passed")]).toEqual([
      "done",
      "1",
      "10",
    ]);
    expect(await app.page.inputValue("textarea")).toBe("Dear new");
    await press("#bits");
    expect(await text("#bits")).toBe("4");
    expect(await app.call("changesHTML")).toContain("<textarea>Dear </textarea>");
  });

  test("a child keeps its state while props, slots and events flow", async () => {
    await app.call("show", "family");
    await press("h2");
    await press("h2");
    expect(await text("h2")).toBe("Size 3 9 2");
    expect([await text(".wide > p"), await text("footer")]).toEqual(["3", "foot 3"]);
    await app.call("show", "");
    expect([...new Set(app.logs)]).toEqual([
      "mount Size 1",
      "update Size 2",
      "update Size 3",
      "unmount Size 3",
    ]);
  });

  test("components stand in tables, recurse, come from builders and are chosen", async () => {
    await app.call("show", "family");
    expect(await html("#rows")).toBe("<tbody><tr><td>1</td></tr><tr><td>2</td></tr></tbody>");
    expect(await html("#chosen")).toBe("<tr>1</tr>");
    await press("h2");
    expect(await html("#built")).toBe("<strong>2</strong><em>m!</em>");
    expect(await html("#chosen")).toBe("<q>2|2|22</q>");
    expect(await html("#tree")).toBe("<span>2<span>1<span>0</span></span></span>");
  });

  test("builder code passes props and content, and gets HTML", async () => {
    await app.call("show", "card");
    expect(await text("section")).toBe("Built 1 0body");
    expect(await app.call("cardHTML")).toBe(
      "<section><h2>&lt;b&gt; 1 0</h2>empty<footer></footer></section>",
    );
  });

  test("a style reaches the file's own elements, wherever they show", async () => {
    await app.call("show", "styled");
    const own = "rgb(1, 2, 3)";
    expect([await style("#own", "color"), await style("b", "color")]).toEqual([own, own]);
    const inner = "#app div q";
    expect(await style(inner, "color")).toBe("rgb(0, 0, 0)");
    expect([await style("#own", "marginLeft"), await style(inner, "marginLeft")]).toEqual([
      "5px",
      "0px",
    ]);
    expect([await style(inner, "fontSize"), await style(inner, "paddingLeft")]).toEqual([
      "7px",
      "3px",
    ]);
    expect(await style("#own", "content", "::after")).toBe('"}"');
  });

  test("head tags are live, and go with the component", async () => {
    await app.call("show", "styled");
    await press("#own");
    expect(await app.page.title()).toBe("Inbox (2)");
    expect(await app.page.getAttribute("head meta[name=description]", "content")).toBe("Mail");
    await app.call("show", "");
    expect(await app.page.title()).toBe("");
  });

  test("includes are shown as they are", async () => {
    await app.call("show", "included");
    expect(await html("#html")).toBe('<b m-if="x">{{ raw }}</b><!-- kept -->');
    expect(await text("#text")).toBe("<b>{{ text }}</b> &amp;");
    expect(await text("#mote")).toBe("10");
  });
});
