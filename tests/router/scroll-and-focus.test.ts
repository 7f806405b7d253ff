import { expect, test } from "vitest";
import { describeSite } from "./page.js";

describeSite((site, app) => {
  const scrollTo = async (top) => {
    await app.page.evaluate((top) => window.scrollTo(0, top), top);
    await site.frames();
  };
  // Firefox scrolls to an anchor by fractions of a pixel.
  const expectScroll = (top) =>
    expect.poll(() => app.page.evaluate(() => Math.round(scrollY))).toBe(top);
  const anchorTop = () =>
    app.page.$eval("#end", (end) => Math.abs(Math.round(end.getBoundingClientRect().top)));
  const focus = () =>
    app.page.evaluate(() => document.activeElement!.id || document.activeElement!.localName);

  test("a new path starts at the top, and Back, Forward and reload restore", async () => {
    await site.open("/long");
    await scrollTo(900);
    await site.go("/long?a=1");
    await expectScroll(900);
    await site.go("/long/2");
    await expectScroll(0);
    await scrollTo(400);
    await site.go("/");
    await site.traverse(-2);
    await expectScroll(900);
    await site.traverse(1);
    await expectScroll(400);
    await app.page.reload();
    await site.start();
    await expectScroll(400);
  });

  test("only the 200 latest positions are kept", async () => {
    // Browsers refuse hundreds of quick navigations, so these are from earlier in the session.
    const earlier = Array.from({ length: 300 }, (_, index) => `${1e12 + index}`);
    const stored = JSON.stringify(Object.fromEntries(earlier.map((entry) => [entry, [0, 1]])));
    await app.page.evaluate((stored) => sessionStorage.setItem("mote-scroll", stored), stored);
    await site.open("/long");
    await scrollTo(900);
    await site.go("/long/2");
    await app.page.reload();
    await site.start();
    const kept = Object.keys(JSON.parse(await app.page.evaluate('sessionStorage["mote-scroll"]')));
    expect(kept).toHaveLength(200);
    expect(kept.slice(0, -2)).toEqual(earlier.slice(-198));
    await site.traverse(-1);
    await expectScroll(900);
  });

  test("a position is restored when the page has grown to it", async () => {
    await site.open("/long");
    await scrollTo(2900);
    await site.go("/");
    await app.call("setHeight", 0);
    await site.traverse(-1);
    await site.expectAt("/long", "LongEnd");
    await app.call("setHeight", 3000);
    await expectScroll(2900);
  });

  test.each(["#jump", "#plain"])("the anchor link %s scrolls each time", async (link) => {
    await site.open("/long");
    await scrollTo(50);
    await app.page.click(link);
    await site.expectAt("/long#end", "LongEnd");
    await expect.poll(anchorTop).toBe(0);
    await site.traverse(-1);
    await expectScroll(50);
    for (let time = 0; time < 2; time++) {
      await scrollTo(0);
      await app.page.click(link);
      await expect.poll(anchorTop).toBe(0);
    }
    await site.expectAt("/long#end", "LongEnd");
  });

  test("the first load goes to its anchor", async () => {
    await site.open("/long#end");
    await expect.poll(anchorTop).toBe(0);
  });

  test("focus goes to the heading of the view that is new", async () => {
    await site.open("/old/1");
    expect(await focus()).toBe("body");
    await app.page.click("#posts");
    expect(await focus()).toBe("posts");
    await site.go("/teams/red");
    expect(await focus()).toBe("h1");
    await site.go("/teams/red/members/ada");
    expect(await focus()).toBe("h2");
    expect(await app.page.getAttribute("h1", "tabindex")).toBe(null);
    await app.page.fill("#find", "a");
    await site.expectAt("/search", "Search ");
    expect(await focus()).toBe("find");
  });
});
