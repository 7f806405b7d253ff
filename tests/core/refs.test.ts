import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { expectFaults, notes, shown } from "./page.js";

describeApp("fixtures/interaction.ts", (app) => {
  const fill = (html: string) =>
    app.page.$eval("#app", (app, html) => (app.innerHTML = html), html);
  const use = (method: string, first = "", second = "") =>
    app.call("useRef", "x", method, first, second);

  test(".ref is called once for each element, when that is ready", async () => {
    await app.call("withRef");
    await app.call("setState", "");
    await app.call("setState", "2");
    expect(await notes(app)).toEqual(["v true", "v2 true"]);
    expect(await app.call("heldValue")).toBe("v2");
    await app.call("echo");
    expect(await app.call("heldValue")).toBe("");
  });

  test("byId is cached, and never stale", async () => {
    await fill('<p id="x" title="1"></p>');
    expect(await app.call("isCached", "x")).toBe(true);
    await fill('<p id="x" title="2"></p>');
    expect(await app.call("lookUp", "x")).toBe("2");
    await app.page.$eval("p", (p) => (p.id = "y"));
    expect(await app.call("lookUp", "x")).toBeNull();
    expect(await app.call("lookUp", "y")).toBe("2");
    await app.call("echo");
    expect(await app.call("lookUp", "y")).toBeNull();
  });

  test("byId finds the element that replaced a hidden twin", async () => {
    await fill('<p id="x" title="old"></p>');
    await app.call("lookUp", "x");
    await app.page.$eval("p", (p) => {
      p.insertAdjacentHTML("afterend", '<div></div><p id="x" title="new"></p>');
      p.nextElementSibling!.attachShadow({ mode: "closed" }).append(p);
    });
    expect(await app.call("lookUp", "x")).toBe("new");
  });

  test("a ref changes text, attributes and classes", async () => {
    await fill('<p id="x" lang="en"><b></b></p>');
    await use("setText", "<i>");
    await use("setAttr", "title", "t");
    await use("removeAttr", "lang");
    await use("addClass", "a  b c");
    await use("removeClass", "c");
    await use("toggleClass", "a d");
    await use("toggleClass", "");
    expect(await shown(app)).toBe('<p id="x" title="t" class="b d">&lt;i&gt;</p>');
    await use("remove");
    expect(await shown(app)).toBe("");
  });

  test("a ref reads, calls and listens", async () => {
    await fill('<input id="x" type="checkbox">');
    await use("on", "click", "heard");
    await app.page.click("input");
    expect(await notes(app)).toEqual(["heard"]);
    expect(await use("checked")).toBe("true");
    expect(await use("prop", "parentNode.id")).toBe("app");
    expect(await use("matches", ":checked")).toBe("true");
    await use("missing");
    await expectFaults(app, [12, "missing"]);
  });

  test("setAttr refuses what .attr refuses", async () => {
    await fill('<a id="x"></a>');
    await use("setAttr", "onclick", "x");
    await use("setAttr", "href", " javascript:x");
    expect(await shown(app)).toBe('<a id="x"></a>');
    await expectFaults(app, [4, "onclick"], [5, "href"]);
  });
});
