import { expect, test } from "vitest";
import { describeSite, focused } from "./page.js";

describeSite(
  (site, app) => {
    const fields = async () => [
      await app.page.inputValue("#q"),
      await app.page.inputValue("#page"),
      await app.page.isChecked("#exact"),
    ];

    test("the URL sets the signals, and what it lacks is their first value", async () => {
      await site.open("/search?q=a+b&page=3&exact");
      expect(await fields()).toEqual(["a b", "3", true]);
      await site.go("/search?page=x");
      expect(await fields()).toEqual(["", "1", false]);
      await site.traverse(-1);
      await expect.poll(fields).toEqual(["a b", "3", true]);
    });

    test("the signals set the URL, with no entries and no loss of focus", async () => {
      // In Firefox, `fill` adds to the old text of a number field.
      const typePage = async (text) => {
        await app.page.press("#page", "ControlOrMeta+a");
        await app.page.keyboard.type(text);
      };
      await site.open("/search?other=1");
      const entries = await site.entries();
      await typePage("2");
      await app.page.check("#exact");
      await app.page.locator("#q").pressSequentially("a&b");
      await site.expectAt("/search?other=1&page=2&exact=true&q=a%26b", "Search a&b");
      expect(await focused(app)).toEqual(["q", "a&b", 3]);
      await typePage("1");
      await app.page.fill("#q", "");
      await site.expectAt("/search?other=1&exact=true", "Search ");
      expect(await site.entries()).toBe(entries);
    });

    test("a value that a guard refuses is taken back", async () => {
      await site.open("/search?q=kind");
      await app.call("setWords", "rude");
      await site.expectAt("/search?q=kind", "Search kind");
    });

    test("a binding ends when its route is left", async () => {
      await site.open("/search");
      await site.go("/login?q=a");
      await app.call("setWords", "b");
      await site.expectAt("/login?q=a", "Login");
      await site.go("/search");
      await site.expectAt("/search", "Search ");
    });

    test("a path parameter takes only the values that its pattern allows", async () => {
      await site.open("/items/7?a=1");
      expect(await app.page.inputValue("#item")).toBe("7");
      for (const text of ["8", "", "x"]) await app.page.fill("#item", text);
      await site.expectAt("/items/8?a=1", "");
      expect(await app.page.inputValue("#item")).toBe("x");
    });
  },
  ["history"],
);
