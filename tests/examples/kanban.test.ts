import { expect, test } from "vitest";
import { accessibilityFaults } from "../support/accessibility.js";
import { describeExample } from "../support/index.js";

const START = [["Drag a card", "Use the keyboard"], ["Open a card"], ["Find this board"]];

describeExample("kanban", (app) => {
  const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 15_000 });
  const board = () =>
    app.page.$$eval(".column", (columns) =>
      columns.map((column) => [...column.querySelectorAll(".card a")].map((a) => a.textContent)),
    );
  const card = (title) => app.page.locator(".card", { hasText: title });
  const column = (name) => app.page.getByRole("region", { name });
  const stored = () => app.page.evaluate(() => ({ ...localStorage }));

  async function add(title) {
    await app.page.getByLabel("New card in To do").fill(title);
    await app.page.keyboard.press("Enter");
  }

  async function restartWith(entries) {
    // An app that is still starting would read these before the reload.
    await app.page.waitForSelector(".column");
    await app.page.evaluate((entries) => void Object.assign(localStorage, entries), entries);
    await app.reload();
    await app.page.waitForSelector(".column");
  }

  /** Dispatches the events itself, since only Chromium lets a driver's mouse start a drag. */
  const drag = async (source, target) =>
    app.page.evaluate(
      ([source, target]) => {
        const dataTransfer = new DataTransfer();
        const send = (element, type) =>
          element.dispatchEvent(
            new DragEvent(type, { bubbles: true, cancelable: true, dataTransfer }),
          );
        send(source, "dragstart");
        if (!send(target, "dragover")) send(target, "drop");
        send(source, "dragend");
      },
      [await source.elementHandle(), await target.elementHandle()],
    );

  test("drops a card on a column or on another card, and keeps the order", async () => {
    await drag(card("Drag a card"), column("Done"));
    expect((await board())[2]).toEqual(["Find this board", "Drag a card"]);
    await drag(card("Open a card"), card("Find this board"));
    await drag(card("Open a card"), card("Drag a card"));
    const moved = [["Use the keyboard"], [], ["Find this board", "Drag a card", "Open a card"]];
    expect(await board()).toEqual(moved);
    expect(await app.page.locator(".dragged, .hovered").count()).toBe(0);
    await app.reload();
    await eventually(board).toEqual(moved);
  });

  test("takes no drop that is not a card", async () => {
    await drag(app.page.locator("h1"), column("Done"));
    expect(await board()).toEqual(START);
    expect(await stored()).toEqual({});
  });

  test("moves a card with the arrow keys, as far as the edges, and says where it is", async () => {
    await app.page.getByRole("button", { name: "Move Drag a card" }).focus();
    for (const key of ["Up", "Left", "Down", "Right", "Right", "Right", "Up"])
      await app.page.keyboard.press(`Arrow${key}`);
    expect((await board())[2]).toEqual(["Drag a card", "Find this board"]);
    expect(await app.page.getByRole("status").textContent()).toBe("Drag a card: Done, 1 of 2");
    expect(await app.page.evaluate(() => document.activeElement!.id)).toBe("grip-1");
  });

  test("adds a card, edits it on its own page, and deletes it", async () => {
    await add("<b>Tea</b>");
    await app.page.getByRole("link", { name: "<b>Tea</b>" }).click();
    await app.reload();
    await eventually(() => app.page.title()).toBe("<b>Tea</b> · Kanban");
    await app.page.getByLabel("Title").fill("Coffee");
    await app.page.getByLabel("Column").selectOption("Doing");
    await app.page.getByRole("button", { name: "Save" }).click();
    await eventually(board).toEqual([START[0], ["Open a card", "Coffee"], START[2]]);

    await app.page.getByRole("link", { name: "Coffee" }).click();
    expect(await app.page.getByLabel("Column").inputValue()).toBe("1");
    await app.page.getByRole("button", { name: "Delete" }).click();
    await eventually(board).toEqual(START);
    await app.page.goto(`${app.url}#/cards/5`);
    await app.page.getByRole("heading", { name: "Nothing here" }).waitFor();
  });

  test.each([
    ["cut short", '[{"id":1,"sta', 1],
    ["of an unknown stage", '[{"id":1,"stage":7,"title":"a"}]', 0],
    ["with one id twice", '[{"id":1,"stage":0,"title":"a"},{"id":1,"stage":1,"title":"b"}]', 0],
  ])("keeps a copy of stored data that is %s", async (_, text, reports) => {
    await restartWith({ kanban: text, "kanban-unreadable-1": "earlier" });
    expect(await app.page.getByRole("alert").textContent()).toContain("cannot be read");
    await add("Afresh");
    expect(await stored()).toEqual({
      kanban: expect.stringContaining("Afresh"),
      "kanban-unreadable-1": "earlier",
      "kanban-unreadable-2": text,
    });
    await eventually(() => app.errors.length).toBe(reports);
    app.takeErrors();
  });

  test("leaves unreadable data alone while there is no room for its copy", async () => {
    const text = '[{"id":0,"stage":0,"title":"a"}]';
    await restartWith({ kanban: text });
    await app.page.evaluate(() => {
      const { setItem } = Storage.prototype;
      Storage.prototype.setItem = function (key, value) {
        if (key != "kanban") throw new DOMException("Full", "QuotaExceededError");
        setItem.call(this, key, value);
      };
    });
    await add("Afresh");
    expect(await app.page.getByRole("alert").textContent()).toContain("not saved");
    expect(await stored()).toEqual({ kanban: text });
    await eventually(() => app.errors.length).toBe(1);
    app.takeErrors();
  });

  test("follows a change from another tab", async () => {
    await eventually(board).toEqual(START);
    await app.page.evaluate(() => {
      localStorage.kanban = '[{"id":9,"stage":1,"title":"Elsewhere"}]';
      dispatchEvent(new StorageEvent("storage", { key: "kanban" }));
    });
    expect(await board()).toEqual([[], ["Elsewhere"], []]);
  });

  test("is accessible", async () => {
    await eventually(board).toEqual(START);
    expect(await accessibilityFaults(app.page)).toEqual([]);
    await app.page.getByRole("link", { name: "Open a card" }).click();
    expect(await accessibilityFaults(app.page)).toEqual([]);
  });
});
