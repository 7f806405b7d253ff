import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { describeSite, expectFaults, notes, watchNode } from "./page.js";

describeApp("fixtures/minimal.ts", (app) => {
  test("a router works from the top level, in hash mode by default", async () => {
    expect(await app.page.innerHTML("#app")).toBe(
      '<div><a href="#/users/1">First</a><p>Not found</p></div>',
    );
    await app.page.click("a");
    expect(await app.page.textContent("p")).toBe("1");
    await app.page.evaluate(() => (location.hash = "/users/2/?tab=x"));
    await expect.poll(() => app.page.textContent("p")).toBe("2x");
    await app.page.evaluate(() => (location.hash = "/back"));
    await app.page.click("text=Back");
    expect(app.page.url()).toBe(app.url + "#/");
  });
});

describeSite((site, app) => {
  test("navigate adds an entry, and replace or the same address does not", async () => {
    await site.open("/");
    const entries = await site.entries();
    await site.go("/login");
    await site.go("/login");
    await site.go("/nowhere");
    await site.expectAt("/nowhere", "Not found");
    await app.call("replace", "/users/1");
    expect(await site.entries()).toBe(entries + 2);
    await site.traverse(-1);
    await site.expectAt("/login", "Login");
    await site.traverse(1);
    await site.expectAt("/users/1", "User 10");
  });

  test("a relative address is resolved, and a foreign one refused", async () => {
    await site.open("/users/1");
    await site.go("2");
    await site.go("?tab=x");
    for (const target of ["//127.0.0.1:1/", "javascript:void 0", "http://["]) {
      expect(await site.go(target)).toBe(false);
      await expectFaults(app, [32, target]);
    }
    await site.expectAt("/users/2?tab=x", "User 2x0");
    await site.go("/.//login");
    await site.expectAt("/login", "Login");
  });

  test("new parameters keep the view, and render what read them", async () => {
    await site.open("/users/1");
    await app.page.click("#likes");
    await site.go("/users/2?tab=x");
    await site.expectAt("/users/2?tab=x", "User 2x1");
    expect(await notes(app)).toEqual(["user", "mount likes"]);

    await site.go("/direct/a");
    const isSameHeading = await watchNode(app, "h1");
    await site.go("/direct/a?unread=1");
    await site.go("/direct/b");
    await site.expectAt("/direct/b", "b");
    expect(await isSameHeading()).toBe(true);
    expect(await notes(app)).toEqual(["direct", "unmount likes", "direct"]);
  });

  test("a subscriber hears of both routes until it stops", async () => {
    await site.open("/");
    await app.call("subscribe");
    for (const address of ["/login", "/login", "/admin", "/login?a=1"]) await site.go(address);
    await site.traverse(-1);
    await site.expectAt("/login", "Login");
    await app.call("stopSubscription");
    await site.go("/");
    expect(await notes(app)).toEqual(["/ > /login", "/login > /login?a=1", "/login?a=1 > /login"]);
  });

  test("setURL renders nothing, and release stops the router", async () => {
    await site.open("/");
    await site.go("/login");
    await app.call("setURL", "/users/1");
    await site.expectAt("/users/1", "Login");
    await app.call("release");
    expect(await app.page.evaluate(() => history.scrollRestoration)).toBe("auto");
    expect(await site.go("/users/2")).toBe(false);
    await site.traverse(-1);
    await site.expectAt("/", "Login");
  });
});

describeSite(
  (site, app) => {
    test("a layout stays while its outlet changes", async () => {
      await site.open("/teams/red");
      await app.page.click("#layout");
      await site.expectAt("/teams/red", "red:1Overview");
      await site.go("/teams/blue/members/ada");
      await site.expectAt("/teams/blue/members/ada", "blue:1Members ada of blue");
      await site.go("/teams/blue/x/y");
      await site.expectAt("/teams/blue/x/y", "blue:1No such tab");
      expect(await site.go("/teams/secret/members/ada")).toBe(false);
      expect(await notes(app)).toEqual(["mount layout"]);
      await site.go("/");
      expect(await notes(app)).toEqual(["unmount layout"]);
    });

    test("a route that is added late shows if its address was missing", async () => {
      await site.open("/late");
      await app.call("addRoute", "/late");
      await site.expectAt("/late", "Late");
    });
  },
  ["hash"],
);
