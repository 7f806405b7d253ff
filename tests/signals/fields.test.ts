import { describe, expect, test } from "vitest";
import { describePages, focused, inputMethod } from "./page.js";

const FILLED =
  "word=<b> area=<b> whole=2 range=2 ratio=0.5 agreed radio-l box-s box-l size=l tags=s,l digit=2";

describePages((app) => {
  const fields = () =>
    app.page.$$eval("input, textarea, select", (all) =>
      (all as (HTMLInputElement & HTMLSelectElement)[])
        .flatMap(({ id, type, checked, value, selectedOptions }) => {
          if (type == "checkbox" || type == "radio") return checked ? id : [];
          return `${id}=${selectedOptions ? [...selectedOptions].map((it) => it.value) : value}`;
        })
        .join(" "),
    );
  const retype = async (selector: string, text: string) => {
    await app.page.focus(selector);
    await app.page.keyboard.press("ControlOrMeta+a");
    await app.page.keyboard.press("Backspace");
    await app.page.keyboard.type(text);
  };

  describe.each([false, true])("with the component updating too: %s", (restless) => {
    test("typing reaches the signal and the other fields, and keeps the caret", async () => {
      await app.call("showForm", restless);
      await retype("#area", "ad");
      await app.page.focus("#word");
      await app.page.keyboard.press("End");
      await app.page.keyboard.press("ArrowLeft");
      await app.page.keyboard.type("bc");
      expect(await focused(app)).toEqual(["word", "abcd", 3]);
      const method = await inputMethod(app);
      await method.compose("に");
      await method.finish("日");
      expect(await app.page.inputValue("#area")).toBe("abc日d");
    });

    test("numbers can be typed through their unfinished forms", async () => {
      await app.call("showForm", restless);
      await retype("#whole", "-");
      expect(await app.call("formState")).toBe("a 1 false m m");
      await app.page.keyboard.type("12");
      expect(await app.call("formState")).toBe("a -12 false m m");
      await retype("#ratio", "0.105");
      expect(await app.page.inputValue("#ratio")).toBe("0.105");
      await app.page.press("#range", "ArrowRight");
      expect(await app.page.inputValue("#whole")).toBe("1");
    });

    test("boxes, radio buttons and selects write their signals", async () => {
      await app.call("showForm", restless);
      for (const id of ["agreed", "radio-s", "box-l", "box-m"]) await app.page.click("#" + id);
      expect(await app.call("formState")).toBe("a 1 true s l");
      await app.page.selectOption("#size", "l");
      await app.page.selectOption("#tags", ["s", "l"]);
      await app.page.selectOption("#digit", "2");
      expect(await app.call("formState")).toBe("a 2 true l s+l");
      expect(await fields()).toBe(FILLED.replaceAll("<b>", "a"));
    });
  });

  test("every field follows its signal", async () => {
    await app.call("showForm", false);
    await app.call("fillForm", "l");
    expect(await fields()).toBe(FILLED);
  });

  test("HTML shows the same without script", async () => {
    await app.call("fillForm", "l");
    const html = await app.call<string>("formHTML");
    await app.page.$eval("#app", (parent, html) => (parent.innerHTML = html), html);
    expect(await fields()).toBe(FILLED);
  });

  test("an option that arrives later is selected", async () => {
    await app.call("showForm", false);
    await app.call("fillForm", "xl");
    expect(await fields()).toContain("size= tags=s ");
    await app.call("addSize", "xl");
    expect(await fields()).toContain("size=xl tags=s,xl ");
  });

  test("a plain value can take the place of a signal", async () => {
    await app.call("showForm", false);
    await app.call("unbind");
    expect(await app.page.inputValue("#word")).toBe("fixed");
    await retype("#word", "x");
    expect(await app.page.inputValue("#area")).toBe("a");
  });
});
