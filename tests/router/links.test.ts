import { expect, test } from "vitest";
import { describeSite } from "./page.js";

describeSite((site, app) => {
  const current = () =>
    app.page.$$eval('[aria-current="page"]', (links) => links.map((link) => link.id));

  test("a link carries the base, follows a signal, and marks the current page", async () => {
    await site.open("/");
    expect(await app.page.getAttribute("#user", "href")).toBe(site.base + "/users/1");
    expect(await current()).toEqual(["home"]);
    await app.page.click("#user");
    expect(await current()).toEqual(["user"]);
    expect(await app.page.getAttribute("nav", "class")).toBe("in-users");
    await site.go("/users/1/?tab=posts");
    expect(await current()).toEqual(["user", "posts"]);
    await app.call("setTarget", "/login");
    expect(await current()).toEqual(["posts"]);
    await app.page.press("#user", "Enter");
    await site.expectAt("/login", "Login");
  });

  test("a link works in a row that is copied from a template", async () => {
    await site.open("/list");
    await app.page.click("#view p:last-child a");
    await site.expectAt("/users/4", "User 40");
  });

  test("clicks that mean something else are left to the browser", async () => {
    await site.open("/");
    const taken = await app.page.evaluate(() => {
      const clicks: [string, MouseEventInit?][] = [
        ["user", { ctrlKey: true }],
        ["user", { metaKey: true }],
        ["user", { shiftKey: true }],
        ["user", { altKey: true }],
        ["user", { button: 1 }],
        ["blank"],
        ["download"],
        ["foreign"],
        ["home"],
      ];
      return clicks.flatMap(([id, init]) => {
        const link = document.getElementById(id)!;
        const event = new MouseEvent("click", { bubbles: true, cancelable: true, ...init });
        let wasTaken;
        // Added this late, it runs after the router's, and keeps the browser from going anywhere.
        const last = () => ((wasTaken = event.defaultPrevented), event.preventDefault());
        link.addEventListener("click", () => addEventListener("click", last, { once: true }), {
          once: true,
        });
        link.dispatchEvent(event);
        return wasTaken === false ? [] : id;
      });
    });
    expect(taken).toEqual(["home"]);
    await site.expectAt("/", "Home");
  });

  test("any handler can cancel a click, but stopping it does not reload the page", async () => {
    await site.open("/");
    await app.page.click("#cancelled");
    await app.page.evaluate(() =>
      document.addEventListener("click", (event) => event.preventDefault(), { once: true }),
    );
    await app.page.click("#user");
    await site.expectAt("/", "Home");
    await app.page.click("#stopped");
    await site.expectAt("/long", "LongEnd");
  });
});
