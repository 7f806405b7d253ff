import { parse } from "parse5";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { modes } from "../support/index.js";
import { PAGE, SITE, appOf, elementsOf, serverModule, stateOf, textOf } from "./support.js";

afterEach(() => vi.restoreAllMocks());

describe.each(modes)("pages (%s)", (mode) => {
  let module, app;
  beforeAll(async () => {
    module = await serverModule(SITE, mode);
    app = appOf(module);
  });

  test("a page is index.html with the app's nodes, and one mark", async () => {
    const response = app.render("/");
    expect(response.headers.get("content-type")).toBe("text/html; charset=utf-8");
    expect(await response.text()).toBe(
      PAGE.replace('id="app">Loading', 'data-mote="" id="app"><div><h1>Home</h1></div>'),
    );
  });

  test.each([
    ["/", 200],
    [new URL("https://example.test/?a#b"), 200],
    [new Request("http://example.test/text"), 200],
    ["//example.test/text", 404],
    ["/nowhere/%", 404],
    ["/admin", 403],
    ["/%61dmin/", 403],
    ["http://[", 400],
  ])("%s gives %i", (url, status) => {
    expect(app.render(url).status).toBe(status);
  });

  test.each([
    ["/text?a=b", "/text?a=b"],
    ["/é\r\nSet-Cookie: a", "/%C3%A9Set-Cookie:%20a"],
    ["/.//example.test", "/example.test"],
    ["//example.test", null],
    ["/\\example.test", null],
  ])("a redirect to %j stays in the app", (text, location) => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    const response = app.render("/away", { data: { text }, headers: { "set-cookie": "a=b" } });
    expect([response.status, response.headers.get("location")]).toEqual([
      location ? 302 : 403,
      location,
    ]);
    expect(response.headers.get("set-cookie")).toBe("a=b");
  });

  test("styles, the sprite and scripts come once, with their marks and the nonce", async () => {
    const html = await app.text("/cards", { nonce: 'n"1' });
    const found = elementsOf(html, /^(style|script|svg)$/);
    expect(found.map(({ attrs }) => attrs.map(({ name }) => name).join())).toEqual([
      "nonce,type,src",
      "data-mote-sheets,nonce",
      "data-mote-rules,nonce",
      "type,data-mote-state,nonce",
      "aria-hidden,width,height,style,data-mote-sprite",
      "data-mote-script,nonce",
    ]);
    expect(html.match(/nonce="n&quot;1"/g)).toHaveLength(5);
    expect(textOf(found[1])).toBe("p > b { margin: 0 }");
    expect(textOf(found[5])).toBe("window.ran = 1 && 2;");
    expect(html).toMatch(/<div id="mote-1" class="(m\w+)">A: 3<\/div><div id="mote-2" class="\1">/);
    expect(elementsOf(html, /^title$/).map(textOf)).toEqual(["B"]);
  });

  test("head tags replace those of index.html, which the state keeps", async () => {
    const own = "<TITLE>Old</TITLE><meta name=Description content=old>";
    const html = await appOf(module, { html: `${own}<meta name=a><p id=app></p>` }).text("/head");
    expect(html).toMatch(/^<meta name=a><title data-mote-head="">New<\/title><meta name="robots"/);
    expect(html).toContain('<meta name="description" content="raw" data-mote-head="">');
    expect(stateOf(html)).toEqual({ head: own });
  });

  test("an element's own end tag stays text, and a bound select needs no script", async () => {
    const text = "\n</textarea></title></pre><!-- a && b > c\r\n";
    const html = await app.text("/fields", { data: { text } });
    for (const tag of ["textarea", "title", "pre"]) {
      expect(elementsOf(html, new RegExp(`^${tag}$`)).map(textOf)).toEqual([text]);
    }
    expect(html).toContain('<select><option>a</option><option value="b" selected="">B</option>');
    expect(JSON.stringify(parse(html), ["childNodes", "nodeName"])).not.toContain("#comment");
  });

  test("a script and a style keep their meaning, and the data its text", async () => {
    const text = '"</script><!--<script></STYLE><b>" && 1 > 0 && "\u2028</script >"';
    const html = await app.text("/fields", { data: { text } });
    expect(elementsOf(html, /^b$/)).toEqual([]);
    expect(stateOf(html).data).toEqual({ text });
    expect((0, eval)(textOf(elementsOf(html, /^script$/).at(-1)))).toBe((0, eval)(text));
    expect(textOf(elementsOf(html, /^style$/)[0]).replaceAll("\\/", "/")).toBe(text);
  });

  test("effects run and are cleaned up, and a portal writes nothing", async () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    const html = await app.text("/lively");
    expect(html).toContain('<div>2server</div></div></div><div id="side"></div>');
    expect(log.mock.calls).toEqual([["cleaned"]]);
  });

  test("update, flush, unmount and defineElement do no harm", async () => {
    expect(await app.text("/", { data: { text: "after" } })).toContain("Side: 3");
  });

  test("a render inside a render goes to its own parent", async () => {
    expect(await app.text("/nested")).toMatch(
      /id="app"><div><p>outer<\/p><\/div><\/div><div data-mote="" id="side"><p>inner<\/p><\/div>/,
    );
  });

  test("without an island, the page with no script is used and holds no state", async () => {
    const still = appOf(module, { html: PAGE, staticHtml: "<p id=app></p>" });
    expect(await still.text("/text", { data: { text: "a" } })).toBe(
      '<p data-mote="" id=app><div><p>a</p></div></p>',
    );
  });

  test("a resource takes its value, and only that one is embedded", async () => {
    const resources = { "/me": { name: "Ada" }, "/other": { name: "Private" } };
    const html = await app.text("/resource", { data: { text: "/me" }, resources });
    expect(html).toContain("<p>Ada</p>");
    expect(stateOf(html).resources).toEqual({ "/me": { name: "Ada" } });
    for (const text of ["/absent", "constructor", "__proto__"]) {
      expect(await app.text("/resource", { data: { text }, resources })).toContain(
        "<p>loading</p>",
      );
    }
  });

  test("data is read as it will be after JSON", async () => {
    const data = { text: new Date(0), count: undefined };
    expect(await app.content("/text", data)).toBe("<p>1970-01-01T00:00:00.000Z</p>");
    const cycle = { text: "" };
    cycle.self = cycle;
    await expect(app.content("/", cycle)).rejects.toThrow(
      /page data cannot be .* JSON: .*circular/,
    );
    await expect(app.content("/", { count: 1n })).rejects.toThrow(/page data .*BigInt/);
    await expect(app.content("/", { steps: [{}, { id: 1 }] })).rejects.toThrow(
      ".steps[1].id: expected string, found 1",
    );
  });

  describe("parents", () => {
    const step = (id, text, more = {}) => ({ id, text, ...more });
    const appends = { appends: true };

    async function write(html, ...steps) {
      const staticHtml = html;
      return appOf(module, { html, staticHtml }).text("/", { data: { steps } });
    }

    test.each([
      ["<DIV ID=a>old</DIV>", '<DIV data-mote="" ID=a>*</DIV>'],
      ["\uFEFF<div\r\nid='a'>", "<div data-mote=\"\"\r\nid='a'>*</div>"],
      [
        '<!-- <p id="a"> --><script>"<p id=a>"</script><b id="a"></b>',
        /<\/script><b [^>]+>\*<\/b>/,
      ],
      ["<template><p id=a></p></template><b id=a></b><i id=a></i>", /<b [^>]+>\*<\/b><i id=a></],
      ["<body id=a>old</body>\n</html>\n", '<body data-mote="" id=a>*</body></html>'],
      ["<ul><li id=a>old<li>next</ul>", '<ul><li data-mote="" id=a>*</li><li>next</ul>'],
      ["<p id=a data-mote=1.1>$&</p>$1", '<p id=a data-mote="">*</p>$1'],
    ])("%j", async (html, expected) => {
      const page = (await write(html, step("a", "x"))).replace("<span>x</span>", "*");
      if (typeof expected == "string") expect(page).toBe(expected);
      else expect(page).toMatch(expected);
    });

    test("a missing one is reported, the call returns false, and a page with no other root fails", async () => {
      const error = vi.spyOn(console, "error").mockImplementation(() => {});
      const log = vi.spyOn(console, "log").mockImplementation(() => {});
      await expect(write("<p id=a></p>", step("nope", "x"))).rejects.toThrow(/no element.*"nope"/);
      log.mockClear();
      expect(await write("<p id=a></p>", step("nope", "x"), step("a", "y"))).toContain(
        "<span>y</span>",
      );
      expect(error.mock.calls.join()).toMatch(/Mote error 2.*nope/);
      expect(log.mock.calls).toContainEqual(["false"]);
    });

    test("append says what was there before, and render replaces all", async () => {
      const html = "<div id=a>a<b></b>&amp;<!-- -->😀</div>";
      expect(await write(html, step("a", "1", appends), step("a", "2", appends))).toBe(
        '<div data-mote="1.3" id=a>a<b></b>&amp;<!-- -->😀<span>1</span><span>2</span></div>',
      );
      expect(
        await write(html, step("a", "1", appends), step("a", "2"), step("a", "3", appends)),
      ).toBe('<div data-mote="" id=a><span>2</span><span>3</span></div>');
    });

    test("an element that the app wrote can be a parent, and one that it replaced cannot", async () => {
      vi.spyOn(console, "error").mockImplementation(() => {});
      vi.spyOn(console, "log").mockImplementation(() => {});
      const steps = [step("old", "0"), step("a", "1", { inner: "b" }), step("b", "2", appends)];
      expect(await write("<div id=a><p id=old></p></div>", ...steps, step("old", "3"))).toBe(
        '<div data-mote="" id=a><span data-mote="0.1" id="b">1<span>2</span></span></div>',
      );
    });

    test("an SVG element holds SVG", async () => {
      expect(await write("<svg><g id=a /></svg>", step("a", "circle"))).toBe(
        '<svg><g data-mote="" id=a ><circle></circle></g></svg>',
      );
    });
  });

  describe("components", () => {
    test("a function and a class take converted arguments", () => {
      expect(app.renderComponent("badge", { name: "<A>", tags: ["x", '"'] })).toBe(
        '<span title="x+&quot;">&lt;A&gt;</span>',
      );
      expect(app.renderComponent("Card", "A")).toMatch(
        /^<div id="mote-1" class="\w+">A: 3<\/div>$/,
      );
      expect(app.renderComponent("Card", "A", 5)).toContain("A: 5");
    });

    test("its parts hold what the document around it needs", () => {
      const { html, head, body } = app.renderParts("Card", ["A"], { nonce: "n" });
      const name = /class="(\w+)"/.exec(html)[1];
      expect(head).toBe(
        '<title>A</title><style nonce="n">p > b { margin: 0 }</style>' +
          `<style nonce="n">.${name}{color: teal}</style>`,
      );
      expect(body).toMatch(/^<svg .*<symbol id="star">.*<script nonce="n">window.ran/);
    });

    test("a whole document holds them itself", () => {
      expect(app.renderComponent("wholeDocument")).toMatch(
        /^<html><head><title>whole<\/title><style>[^]*<\/script><\/html>$/,
      );
    });

    test("a wrong call says what is wrong", () => {
      expect(() => app.renderComponent("constructor")).toThrow(
        /no component .* Card, Frame, badge/,
      );
      expect(() => app.renderComponent("Card", 1)).toThrow("Card(): name must be a string");
      expect(() => app.renderComponent("Frame")).toThrow(/Frame .* its parameter content/);
    });
  });
});
