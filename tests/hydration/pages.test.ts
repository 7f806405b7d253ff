import { describe, expect, test } from "vitest";
import { ADOPTED, describeSite } from "./page.js";

const AWKWARD = '</script></title></textarea></style><!--<script>"&amp;\u2028😀';

describeSite("fixtures/pages.ts", (site) => {
  const textOf = (selector: string) => site.page.locator(selector).textContent();
  const styleOf = (selector: string, name: string) =>
    site.page.$eval(selector, (node, name) => getComputedStyle(node).getPropertyValue(name), name);

  describe("adoption", () => {
    test.each([[[]], [[3, 2, 1]]])("handlers, bindings and the list %j work", async (items) => {
      await site.visit({ data: { page: "list", items } });
      expect(await site.start()).toEqual(ADOPTED);
      expect(site.logs).toEqual(["mounted true"]);
      await site.page.click("#count");
      await site.page.click("#more");
      expect(await textOf("#count")).toBe("n=1");
      const length = items.length + 1;
      expect(await site.page.locator("li").allTextContents()).toEqual(
        [length, ...items].map((item) => `item ${item}/${length}`),
      );
      expect(await textOf("#app p")).toBe("some");
    });

    test("nested and appended roots keep to their own nodes", async () => {
      await site.visit({ data: { page: "roots" } });
      expect(await site.start()).toEqual(ADOPTED);
      await site.page.click("#count");
      expect(await textOf("#inner")).toBe("n=1");
      expect(await site.page.innerHTML("#side")).toBe("<p>first</p> <p>second</p>third");
      expect(await site.page.innerHTML("#loose")).toBe("static glued");
      expect(await site.page.locator("[data-mote]").count()).toBe(0);
    });

    test("a custom element keeps the attributes and children that it gave itself", async () => {
      await site.visit({ data: { page: "custom" } });
      await site.page.evaluate(() => {
        class Tab extends HTMLElement {
          connectedCallback() {
            this.role = "tab";
            this.innerHTML = "<b>own</b>";
          }
        }
        customElements.define("x-tab", Tab);
      });
      expect(await site.start()).toEqual(ADOPTED);
      expect(await site.page.innerHTML("#app")).toBe('<x-tab id="t" role="tab"><b>own</b></x-tab>');
    });

    test("a portal is drawn once its target is adopted", async () => {
      await site.visit({ data: { page: "portal" } });
      expect(await site.start()).toEqual({ removed: [], added: ["a"] });
      expect(await site.page.innerHTML("#target")).toBe("own<a>far</a>");
    });

    test("a trap in the browser shows the boundary's fallback, and the rest lives", async () => {
      await site.visit({ data: { page: "boundary" } });
      expect(await site.start()).toEqual({ removed: ["p"], added: ["h1"] });
      expect(site.takeErrors()[0]).toMatch(/^Mote error 1\b/);
      await site.page.click("#count");
      expect(await textOf("#app")).toMatch(/^broken.*n=1$/);
    });

    test("end tags in script, title, textarea and page data stay text", async () => {
      await site.visit({ data: { page: "text", text: AWKWARD } });
      const shown = async () => [
        await site.page.title(),
        await textOf("#app p"),
        await site.page.inputValue("textarea"),
        await styleOf("#app p", "color"),
        await site.page.evaluate("ran"),
      ];
      const first = [AWKWARD, AWKWARD, AWKWARD, "rgb(255, 0, 0)", 1];
      expect(await shown()).toEqual(first);
      expect(await site.start()).toEqual(ADOPTED);
      expect(await shown()).toEqual(first);
      await site.page.click("button");
      expect(await shown()).toEqual(["new", "new", "new", "rgb(0, 0, 255)", 1]);
    });
  });

  describe("early input", () => {
    const FORM = { data: { page: "form", text: "\nnotes" } };
    const caret = () =>
      site.page.evaluate(() => {
        const field = document.activeElement as HTMLInputElement;
        return [field.id || field.name, field.value, field.selectionStart];
      });

    test("fields show their state without script, and untouched ones fire nothing", async () => {
      await site.visit(FORM);
      const shown = () =>
        site.page.$$eval("form :is(input,textarea,select)", (fields: HTMLInputElement[]) =>
          fields.map((field) => (/check|radio/.test(field.type) ? field.checked : field.value)),
        );
      const state = ["Ann", "", "50", "\nnotes", "m", true, false, false, true, false];
      expect(await shown()).toEqual(state);
      await site.page.focus("#name");
      await site.page.keyboard.press("Home");
      await site.page.keyboard.press("ArrowRight");
      expect(await site.start()).toEqual(ADOPTED);
      expect(await shown()).toEqual(state);
      expect(await caret()).toEqual(["name", "Ann", 1]);
      expect(site.logs).toEqual([]);
    });

    test("what the user did before the app arrived stays, and reaches the app", async () => {
      await site.visit(FORM);
      const { page } = site;
      await page.fill("#name", "Bea");
      await page.fill("#free", "loose");
      await page.fill("textarea", "more");
      await page.fill("#editor", "rewritten");
      await page.selectOption("select", "l");
      await page.uncheck("[value=a]");
      await page.check("[value=b]");
      await page.check("[value=c]");
      await page.check("[value=sea]");
      await page.focus("#controlled");
      await page.keyboard.press("Home");
      await page.keyboard.type("re");
      expect(await site.start()).toEqual(ADOPTED);
      expect(await textOf("#state")).toBe("Bea,more,l,b+c,sea");
      expect(await textOf("#echo")).toBe("restart");
      expect(await textOf("#editor")).toBe("rewritten");
      expect(await page.inputValue("#free")).toBe("loose");
      expect(await caret()).toEqual(["controlled", "restart", 2]);
      await page.keyboard.type("-");
      expect(await textOf("#echo")).toBe("re-start");
    });

    test("an extension's nodes and a minifier change nothing of that", async () => {
      const edit = (html: string) =>
        html
          .replace(/<!--.*?-->/g, "")
          .replaceAll('=""', "")
          .replaceAll("</option>", "");
      await site.visit({ ...FORM, edit });
      await site.page.fill("#name", "Bea");
      await site.page.evaluate(() => {
        for (const parent of document.querySelectorAll("#app, #app > div, form")) {
          parent.insertAdjacentHTML("afterbegin", "<!--x--><div><span>ad</span></div><x-helper>");
        }
      });
      await site.page.fill("#controlled", "kept");
      await site.page.focus("#name");
      const { removed } = await site.start();
      expect(removed).toEqual(expect.arrayContaining(["span", "x-helper"]));
      expect(removed).not.toContain("form");
      expect(await textOf("#echo")).toBe("kept");
      expect(site.takeErrors().length > 0).toBe(site.debug);
      expect(await caret()).toEqual(["name", "Bea", 3]);
      await site.page.keyboard.type("trix");
      expect(await textOf("#state")).toMatch(/^Beatrix,/);
    });

    test("a field that a repair makes anew gets the text, focus and caret", async () => {
      await site.visit({ data: { page: "moved" } });
      await site.page.fill("input", "typed");
      await site.page.keyboard.press("ArrowLeft");
      expect((await site.start()).added).toEqual(["div", "input"]);
      site.takeErrors();
      expect(await caret()).toEqual(["q", "typed", 4]);
    });
  });

  describe("assets", () => {
    const shown = async () => ({
      ...(await site.page.evaluate(() => ({
        titles: [...document.querySelectorAll("title")].map((title) => title.text),
        metas: document.querySelectorAll("meta[name=description]").length,
        icons: document.querySelectorAll("#dot").length,
        runs: [Reflect.get(window, "counted"), Reflect.get(window, "provided")],
      }))),
      styles: [
        await styleOf("h1", "color"),
        await styleOf("h1", "padding-top"),
        await styleOf(".styled", "margin-top"),
        await styleOf("#late", "color"),
      ],
    });

    test("head tags, styles, icons and scripts are there once, before and after", async () => {
      await site.visit({ data: { page: "assets" } });
      const styles = ["rgb(0, 128, 128)", "5px", "3px", "rgb(0, 128, 0)"];
      const expected = { titles: ["From the app"], metas: 1, icons: 1, runs: [1, 1], styles };
      expect(await shown()).toEqual(expected);
      expect(await site.start()).toEqual(ADOPTED);
      expect(await shown()).toEqual(expected);
      const rules = await site.page.evaluate(
        () =>
          [...document.styleSheets, ...document.adoptedStyleSheets].flatMap((sheet) => [
            ...sheet.cssRules,
          ]).length,
      );
      expect(rules).toBe(4);
      expect(site.logs.toSorted()).toEqual(["image loaded", "script loaded"]);

      // The page's own title comes back, and a new plain rule still loses to the server's condition.
      await site.page.click("button");
      expect(await shown()).toEqual({
        ...expected,
        titles: ["Own"],
        metas: 0,
        styles: styles.with(1, "0px"),
      });
    });
  });

  describe("page data", () => {
    const data = { page: "resource" };

    test("a resource that the server was given is not fetched until it is reloaded", async () => {
      await site.visit({ data, resources: { "/user.json": { name: "given" } } });
      expect([await textOf("#user"), await textOf("#note")]).toEqual(["given", "loading"]);
      expect(await site.start()).toEqual(ADOPTED);
      await expect.poll(() => textOf("#note")).toBe("a note");
      expect(await textOf("#user")).toBe("given");
      expect(site.requests).not.toContain("user.json");
      await site.page.click("button");
      await expect.poll(() => textOf("#user")).toBe("fetched");
    });

    test("with none, a class has its initialisers", async () => {
      await site.visit({});
      expect(await site.start()).toEqual(ADOPTED);
      expect(await textOf("h1")).toBe("outer");
    });

    test("data or a resource of the wrong shape is an error that names the field", async () => {
      await site.render({ data: { items: [1, "2"] } });
      await site.render({ data, resources: { "/user.json": { name: 1 } } });
      expect(site.serverErrors.splice(0)).toEqual([
        expect.stringContaining("The page data does not fit its type: .items[1]: expected integer"),
        expect.stringContaining("The resource /user.json does not fit its type: .name: expected"),
      ]);
    });
  });
});
