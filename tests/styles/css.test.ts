import { expect, test } from "vitest";
import { describeApp, loadInNode } from "../support/index.js";
import { FIXTURE, STRICT, addShadow, orderOf, ruleCount } from "./page.js";

describeApp(
  FIXTURE,
  (app) => {
    const orders = () => orderOf(app, "#box, #child, #deep");
    const classes = () => app.page.getAttribute("#box", "class");

    test("a rule is inserted once, and may hold nested rules", async () => {
      for (let round = 0; round < 3; round++)
        await app.call("showRules", "app", "order: 1; p { order: 2 }");
      expect(await orders()).toEqual([1, 2, 0]);
      expect(await ruleCount(app)).toBe(1);
    });

    test("a selector reaches what it says", async () => {
      const cases = {
        ":first-child": [1, 0, 0],
        "&:first-child": [1, 0, 0],
        "> p": [0, 1, 0],
        "> span": [0, 0, 0],
        span: [0, 0, 1],
        ".active": [0, 0, 1],
        "&.active": [1, 0, 0],
        "[open]": [1, 0, 0],
        " :empty, p , span": [0, 1, 1],
        ":is(p, span)": [0, 0, 0],
        ':not([title="&,{"])': [1, 0, 0],
        "#app > &": [1, 0, 0],
        "@media (min-width: 1px), print": [1, 0, 0],
        "@media print": [0, 0, 0],
        "::-unknown": [0, 0, 0],
      };
      for (const [selector, expected] of Object.entries(cases)) {
        await app.call("showSelector", selector, "order: 1");
        expect(await orders(), selector).toEqual(expected);
      }
    });

    test("keyframes keep their name, and add no class", async () => {
      await app.call("showSelector", "@keyframes grow", "from { order: 5 } to { order: 5 }");
      expect(await classes()).toBe("active");
      await app.call("showRules", "app", "animation: grow 1s paused");
      expect(await orders()).toEqual([5, 0, 0]);
    });

    test("a condition beats a plain rule that came later", async () => {
      await app.call("showConditionFirst");
      expect(await orders()).toEqual([2, 0, 0]);
    });

    test("a function swaps the class", async () => {
      await app.call("showLive");
      for (const order of [1, 2, 1]) {
        await app.call("setLive", `order: ${order}`);
        expect(await orders()).toEqual([order, 0, 0]);
        expect(await classes()).toMatch(/^active m\w+$/);
      }
      await app.call("setLive", "");
      expect(await classes()).toBe("active");
      expect(await ruleCount(app)).toBe(2);
    });

    test("shadow roots get earlier and later rules", async () => {
      await app.call("showRules", "app", "order: 1");
      await addShadow(app, "inner");
      for (const order of [1, 2]) {
        await app.call("showRules", "inner", `order: ${order}`);
        expect(await orderOf(app, "#inner > div")).toEqual([order]);
      }
    });

    test("markup from renderHTML() is styled in the page", async () => {
      await app.call("showMarkup");
      expect(await orders()).toEqual([7, 0, 0]);
    });

    test("Node gives the same class name", async () => {
      const node = await loadInNode(FIXTURE);
      await app.call("showSelector", ":hover", "order: 1");
      const names = await classes();
      const html = node.selectorHTML(":hover", "order: 1");
      expect(html).toContain(`class="${names}"`);
      expect(html).toContain(
        `<head><style>.${names!.split(" ")[1]}:hover{order: 1}</style></head>`,
      );
      expect(await app.call("selectorHTML", ":hover", "order: 1")).toBe(html);
    });

    test("text that would break out is refused, in the page and in HTML", async () => {
      const rules = [
        "} p { order: 1",
        "a {",
        "a: (",
        'a: "',
        "/*",
        "a: \\",
        "a: url(",
        "</style>",
        'a: url(x") } p { a: url(")',
        'a: \\75rl(x") } p { a: ")',
        "a: </* } */",
      ];
      const cases = [
        ...rules.map((text) => ["", text]),
        ["p {} a", "a: b"],
        ["@import 'x';", "a: b"],
      ];
      for (const [selector, text] of cases) {
        await app.call("showSelector", selector, text);
        expect(await classes(), text).toBe("active");
        expect(await app.call("selectorHTML", selector, text)).not.toContain("<style>");
        const errors = app.takeErrors();
        expect(errors).toHaveLength(2);
        for (const error of errors) {
          expect(error).toContain("Mote error 15");
          expect(error).toContain(selector || text);
        }
      }
      expect(await ruleCount(app)).toBe(0);
    });

    test("brackets in strings, comments and URLs are only text", async () => {
      const rules = `--a: "}</style>"; /* { */ --b: url(data:a;b{); --c: \\}; order: 4`;
      await app.call("showRules", "app", rules);
      expect(await orders()).toEqual([4, 0, 0]);
      expect((await app.call<string>("selectorHTML", "", rules)).split("</style>")).toHaveLength(2);
    });
  },
  STRICT,
);
