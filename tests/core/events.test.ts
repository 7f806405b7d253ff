import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { focused, notes } from "./page.js";

describeApp("fixtures/interaction.ts", (app) => {
  test.each<[string, () => Promise<unknown>, string[]]>([
    ["focus", () => app.page.focus("#inner"), ["inner"]],
    ["mouseenter", () => app.page.mouse.move(20, 20), ["outer", "inner"]],
    ["myEvent", () => app.page.evaluate('inner.dispatchEvent(new Event("myEvent"))'), ["inner"]],
    [
      "scroll",
      () =>
        app.page.evaluate(
          "new Promise((done) => { inner.onscroll = () => done(); inner.scrollTop = 9; })",
        ),
      ["inner"],
    ],
  ])("%s fires once, on its own element", async (type, act, expected) => {
    await app.call("listening", type, "app");
    await app.call("setState", "!");
    await act();
    expect(await notes(app)).toEqual(expected.map((name) => name + "!"));
  });

  test("handlers run in native order, with capture, once and stopPropagation", async () => {
    await app.call("withOptions");
    await app.page.evaluate(
      "window.seen = []; document.body.onclick = () => seen.push(window.app.takeNotes())",
    );
    await app.page.click("#once");
    await app.page.click("#once");
    await app.page.click("#stop");
    expect(await app.page.evaluate("seen")).toEqual([
      "capture\nonce\nbubble\n",
      "capture\nbubble\n",
    ]);
    expect(await notes(app)).toEqual(["capture"]);
  });

  test("preventDefault cancels a link, and a wheel event unless it is passive", async () => {
    await app.call("withOptions");
    await app.page.click("#link");
    expect(app.page.url()).toBe(app.url);
    const wheel = async () => {
      await app.page.evaluate(
        "window.cancelled = new Promise((done) => (onwheel = (event) => done(event.defaultPrevented))); 0",
      );
      await app.page.mouse.move(100, 200);
      await app.page.mouse.wheel(0, 50);
      return app.page.evaluate("cancelled");
    };
    expect(await wheel()).toBe(true);
    await app.call("setState", "passive");
    expect(await wheel()).toBe(false);
    expect(app.takeErrors().join()).toMatch(/^$|passive/);
  });

  test("a listener that the chain no longer has is gone", async () => {
    await app.call("droppedListener");
    await app.call("setState", "off");
    await app.page.click("button");
    await app.call("setState", "");
    await app.page.click("button");
    expect(await notes(app)).toEqual(["click"]);
  });

  test("two apps, one in a shadow root, each run their handlers once", async () => {
    await app.call("listening", "click", "app");
    await app.page.evaluate(`(async () => {
      const host = document.body.appendChild(document.createElement("aside"));
      host.attachShadow({ mode: "open" }).innerHTML = '<div id="shadowed"></div>';
      window.second = await import("./app.js?second");
      second.listening("click", "shadowed");
    })()`);
    await app.page.click("#shadowed #inner");
    expect(await app.page.evaluate("second.takeNotes()")).toBe("inner\nouter\n");
    await app.page.click("#app #inner");
    expect(await notes(app)).toEqual(["inner", "outer"]);
    expect(await app.page.evaluate("second.takeNotes()")).toBe("");
  });

  test("getters read the event, and what it lacks is empty", async () => {
    await app.call("reading");
    await app.page.mouse.click(20, 15);
    await app.page.keyboard.down("Shift");
    await app.page.keyboard.press("A");
    expect(await notes(app)).toEqual([
      "click||false false false|20|b 7|0",
      "keyup|A|true false false|0|b 7|0",
    ]);
  });

  test("removing a focused field calls none of its handlers", async () => {
    await app.call("savingOnBlur");
    await app.page.locator("input").pressSequentially("a");
    await app.page.keyboard.press("Escape");
    expect(await app.page.locator("input").count()).toBe(0);
    expect(await notes(app)).toEqual([]);
  });

  test("a handler that sets off another keeps its event, and both finish", async () => {
    await app.call("nestedHandlers");
    await app.page.click("button");
    expect(await notes(app)).toEqual(["click b"]);
    expect(await app.page.textContent("button")).toBe("focus clicked");
    expect(await focused(app)).toEqual(["field", "", 0]);
  });
});
