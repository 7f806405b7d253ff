import { expect, test } from "vitest";
import { describeSite } from "./page.js";

describeSite((site, app) => {
  test("a path is split first and decoded once", async () => {
    await site.open("/echo/100%");
    await site.expectAt("/echo/100%", "100%");
    for (const [written, param, path = param] of [
      ["a%2Fb%3Fc%23d", "a/b?c#d", "a%2Fb%3Fc%23d"],
      ["%2541", "%41", "%2541"],
      ["%zz%20%", "%zz %"],
      ["%E0%A4", "\ufffd"],
      ["a+b&c=d", "a+b&c=d"],
      ["é😀", "é😀"],
    ]) {
      await site.go("/echo/" + written);
      expect(await app.page.textContent("#view")).toBe(param);
      expect(await app.call("path")).toBe("/echo/" + path);
    }
    await site.go("#é%");
    expect(await app.call("hash")).toBe("#é%");
  });

  test("a query agrees with URLSearchParams", async () => {
    await site.open("/");
    const queries = ["a=1&b&a=2&a=", "a=%&a=%00&b=x+y%2B%26", "é=😀&a=𐀀&a=𐀀", "a==?/&&=b", ""];
    for (const query of queries) {
      await site.go("/echo?" + query);
      const expected = new URLSearchParams(query);
      for (const key of ["a", "b", "é", ""]) {
        const all = expected.getAll(key).map((value) => `<${value}>`);
        expect(await app.call("query", key)).toBe(expected.get(key) ?? "");
        expect(await app.call("queryAll", key)).toBe(all.join(""));
      }
    }
  });
});

describeSite(
  (site, app) => {
    test.each([
      ["/app", "/", "Home"],
      ["/app/", "/", "Home"],
      ["/app/echo/a/", "/echo/a", "a"],
      ["/apple", "", "Not found"],
    ])("under the base /app, %s is at '%s'", async (url, path, text) => {
      await site.load(url);
      expect([await app.call("path"), await app.page.textContent("#view")]).toEqual([path, text]);
      expect(new URL(app.page.url()).pathname).toBe(url);
      await app.page.click("#user");
      await site.expectAt("/users/1", "User 10");
    });
  },
  ["history"],
);
