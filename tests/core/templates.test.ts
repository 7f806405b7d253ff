import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";

const row = (n: number, mark: string, branch: string) =>
  `<li class="row${n % 2 ? " odd" : ""}" data-mark="${mark}">${n}${branch}` +
  `<span class="badge">${n}</span><a class="link">${mark}</a><input style="color: red;"></li>`;

describeApp("fixtures/rows.ts", (app) => {
  const list = () => app.page.innerHTML("ul");
  const takeLogs = async () => {
    await app.page.evaluate(() => undefined);
    return app.logs.splice(0);
  };

  test("a copy has every kind of hole filled, and its bindings and branches work", async () => {
    await app.call("showRich", "app");
    const both = "<span>x</span><span>y</span>";
    expect(await list()).toBe([1, 2, 3].map((n) => row(n, "a", both)).join(""));
    expect(await takeLogs()).toEqual([
      ...["ref 1 v", "ref 2 v", "ref 3 v"],
      ...["mount 1", "mount 2", "mount 3"],
    ]);
    await app.call("setMark", "b");
    expect(await list()).toBe([1, 2, 3].map((n) => row(n, "b", "")).join(""));
    await app.call("clear");
    expect(await list()).toBe("");
    expect(await takeLogs()).toEqual(["unmount 1", "unmount 2", "unmount 3"]);
  });

  test("a copy in a shadow root hears an event that never leaves it", async () => {
    await app.page.evaluate(() => {
      document.getElementById("app")!.attachShadow({ mode: "open" }).innerHTML =
        "<div id=in></div>";
    });
    await app.call("showRich", "in");
    await takeLogs();
    await app.page
      .locator("a")
      .last()
      .evaluate((link) => link.dispatchEvent(new Event("click")));
    expect(await takeLogs()).toEqual(["link 3"]);
  });

  test("a copy's handlers run once each, in native order", async () => {
    await app.call("showTable");
    const button = app.page.locator("button").last();
    await button.click();
    await button.click({ modifiers: ["Shift"] });
    await button.dispatchEvent("ping");
    expect(await takeLogs()).toEqual([
      ...["first 3 0", "second 3", "row 3"],
      ...["first 3 0", "second 3", "ping 3"],
    ]);
  });

  test("handlers that were never used follow updates", async () => {
    await app.call("showTable");
    const button = app.page.locator("button").last();
    await app.call("updateTable", false);
    await button.click();
    await app.call("updateTable", true);
    await button.click();
    expect(await takeLogs()).toEqual(["row 3", "first 3 2", "second 3", "row 3"]);
  });

  test("a copy is patched like any element", async () => {
    await app.call("showTable");
    const result = await app.page.evaluate(() => {
      const row = document.querySelector("#app > div > div:last-child")!;
      const before = [...row.children];
      row.querySelector("details")!.open = true;
      row.querySelector(".host")!.append(document.createElement("canvas"));
      row.prepend(document.createElement("hr"));
      Reflect.get(window, "app").updateTable(true);
      return [row.innerHTML, before.every((node, index) => row.children[index] == node)];
    });
    expect(result).toEqual([
      '<details open=""><summary>more</summary></details><div class="host"><canvas></canvas></div>' +
        "<x-counted></x-counted><span>fixed</span><button>go</button>",
      true,
    ]);
  });

  test("a template constructs no custom element of its own", async () => {
    const constructed = await app.page.evaluate(() => {
      let count = 0;
      customElements.define(
        "x-counted",
        class extends HTMLElement {
          number = ++count;
        },
      );
      Reflect.get(window, "app").showTable();
      return count;
    });
    expect(constructed).toBe(3);
  });
});
