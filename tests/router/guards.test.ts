import { describe, expect, test } from "vitest";
import { describeSite, expectFaults, notes } from "./page.js";

describeSite((site, app) => {
  test("a guard cancels, however the address is spelled", async () => {
    await site.open("/");
    const entries = await site.entries();
    for (const address of ["/admin", "/admin/", "/%61dmin", "/x/../admin//", "/broken"]) {
      expect(await site.go(address)).toBe(false);
    }
    await expectFaults(app, [1, "broken guard"]);
    await app.page.click("#admin");
    await site.expectAt("/", "Home");
    expect(await site.entries()).toBe(entries);
  });

  test("a refused first address shows the not-found view", async () => {
    await site.open("/admin");
    await site.go("#anchor");
    await site.expectAt("/admin", "Not found");
    await app.call("setSignedIn", true);
    await app.page.click("#admin");
    await site.expectAt("/admin", "Admin");
  });

  test.each([
    ["/account", "/login?next=/account", "Login/account"],
    ["/billing", "/login", "Login"],
    ["/old/7", "/users/7", "User 70"],
  ])("%s redirects, on load and later, with no entry of its own", async (from, to, text) => {
    await site.open(from);
    await site.expectAt(to, text);
    await site.go("/");
    await site.go(from);
    await site.expectAt(to, text);
    await site.traverse(-1);
    await site.expectAt("/", "Home");
  });

  test("a loop of redirects is stopped and named", async () => {
    await site.open("/loop/a");
    await expectFaults(app, [31, "/loop/"]);
    await site.expectAt("/loop/a", "Not found");
    await site.go("/ping");
    await expectFaults(app, [31, "/pong"]);
    await site.go("/old/1");
    await site.expectAt("/users/1", "User 10");
  });

  test("after a refused Back or Forward, URL, view and history agree", async () => {
    await site.open("/");
    for (const address of ["/login", "/editor", "/users/1"]) await site.go(address);
    await site.traverse(-1);
    await site.expectAt("/editor", "Editor");
    // The numbers of the entries must outlast the document.
    await app.page.reload();
    await site.start();
    const entries = await site.entries();
    await app.call("setLocked", true);
    for (const distance of [-1, -2, 1]) {
      await site.traverse(distance);
      await expect.poll(() => notes(app), { timeout: 10_000 }).toEqual(["editor asked"]);
      await site.expectAt("/editor", "Editor");
    }
    expect(await site.entries()).toBe(entries);
    await app.call("setLocked", false);
    await site.traverse(-1);
    await site.expectAt("/login", "Login");
    // The editor's guard went with it.
    await app.call("setLocked", true);
    await site.traverse(2);
    await site.expectAt("/users/1", "User 10");
  });

  test("a guard redirects Back in place", async () => {
    await site.open("/");
    await app.call("setSignedIn", true);
    for (const address of ["/account", "/users/1"]) await site.go(address);
    await app.call("setSignedIn", false);
    await site.traverse(-1);
    await site.expectAt("/login?next=/account", "Login/account");
    await site.traverse(1);
    await site.expectAt("/users/1", "User 10");
  });
});

describeSite(
  (site, app) => {
    test.each(["assign", "replace"])("a refused location.%s is undone", async (method) => {
      await site.open("/");
      await site.go("/editor");
      await app.call("setLocked", true);
      await app.page.evaluate((method) => location[method]("#/login"), method);
      await expect.poll(() => notes(app), { timeout: 10_000 }).toEqual(["editor asked"]);
      await site.expectAt("/editor", "Editor");
      await app.call("setLocked", false);
      await site.traverse(-1);
      await site.expectAt("/", "Home");
    });

    describe("without the Navigation API", () => {
      async function lockEditor(first = "/editor") {
        await app.page.addInitScript("delete window.navigation");
        await site.open(first);
        expect(await app.page.evaluate("typeof navigation")).toBe("undefined");
        if (first != "/editor") await site.go("/editor");
        await app.call("setLocked", true);
      }

      async function refuse(method: string) {
        await app.page.evaluate((method) => location[method]("#/login"), method);
        await expect.poll(() => notes(app), { timeout: 10_000 }).toEqual(["editor asked"]);
        await site.expectAt("/editor", "Editor");
      }

      test.each(["assign", "replace", "assign replace"])("a refused %s is undone", async (list) => {
        await lockEditor("/");
        for (const method of list.split(" ")) await refuse(method);
        await app.call("setLocked", false);
        await site.traverse(-1);
        await site.expectAt("/", "Home");
        expect(await notes(app)).toEqual(["editor asked"]);
      });

      test("a refused replace of the app's first entry does not leave the app", async () => {
        await lockEditor();
        await refuse("replace");
        await app.call("setLocked", false);
        await site.go("/login");
        await site.traverse(-1);
        await site.expectAt("/editor", "Editor");
      });
    });

    test("a history that refuses a change, as Safari's may, leaves the router working", async () => {
      await site.open("/");
      await app.page.evaluate(`history.pushState = () => {
        delete history.pushState;
        throw new DOMException("Too many changes", "SecurityError");
      }; 0`);
      await site.go("/login");
      await expect.poll(() => app.page.textContent("#view")).toBe("Login");
      await expectFaults(app, [1, "Too many changes"]);
      await site.go("/editor");
      await site.expectAt("/editor", "Editor");
    });
  },
  ["hash"],
);
