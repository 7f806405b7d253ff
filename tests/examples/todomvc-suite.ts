import { beforeEach, expect, test } from "vitest";
import type { App } from "../support/index.js";

/** The TodoMVC specification, for any implementation that stores its todos under `key`. */
export function todoMVCSuite(app: App, key: string): void {
  const $ = (selector) => app.page.locator(selector);
  const row = (index) => $(".todo-list li").nth(index);
  const toggle = (index) => row(index).locator(".toggle").click();
  const edit = (index) => row(index).locator("label").dblclick();
  const press = (name) => app.page.keyboard.press(name);
  const stored = (name = key) => app.page.evaluate((name) => localStorage.getItem(name), name);
  const expectTexts = (selector, texts) =>
    expect.poll(() => $(selector).allTextContents()).toEqual(texts);
  const expectTitles = (...titles) => expectTexts(".todo-list label", titles);
  const expectCompleted = (...titles) => expectTexts("li.completed label", titles);
  const expectFocus = (name) =>
    expect.poll(() => app.page.evaluate(() => document.activeElement.className)).toBe(name);

  async function add(...titles) {
    for (const title of titles) {
      await $(".new-todo").fill(title);
      await press("Enter");
    }
  }

  async function startWith(text) {
    await app.page.evaluate(([key, text]) => localStorage.setItem(key, text), [key, text]);
    await app.reload();
    await $(".new-todo").waitFor();
  }

  beforeEach(() => $(".new-todo").waitFor());

  test("starts styled and focused, with no main section or footer", async () => {
    await expectFocus("new-todo");
    expect([await $(".main").isVisible(), await $(".footer").isVisible()]).toEqual([false, false]);
    expect(await $(".todoapp h1").evaluate((h1) => getComputedStyle(h1).fontSize)).toBe("80px");
  });

  test("adds trimmed todos at the end, and clears the field", async () => {
    await add("  one ", "   ", "<b>two</b>");
    await expectTitles("one", "<b>two</b>");
    await expectFocus("new-todo");
    expect(await $(".new-todo").inputValue()).toBe("");
    expect([await $(".main").isVisible(), await $(".footer").isVisible()]).toEqual([true, true]);
  });

  test("keeps a half-typed todo while others change", async () => {
    await add("one");
    await $(".new-todo").fill("tw");
    await toggle(0);
    expect(await $(".new-todo").inputValue()).toBe("tw");
  });

  test("leaves Enter and Escape to an input method", async () => {
    await add("one");
    await $(".new-todo").fill("に");
    await $(".new-todo").dispatchEvent("keydown", { key: "Enter", isComposing: true });
    await $(".new-todo").dispatchEvent("keydown", { key: "Enter", keyCode: 229 });
    await expectTitles("one");
    await edit(0);
    for (const key of ["Enter", "Escape"]) {
      await $(".editing .edit").dispatchEvent("keydown", { key, isComposing: true });
    }
    expect(await $(".editing").count()).toBe(1);
  });

  test("counts the active todos", async () => {
    await add("one", "two");
    await expectTexts(".todo-count", ["2 items left"]);
    await toggle(0);
    await expectTexts(".todo-count", ["1 item left"]);
    await toggle(1);
    await expectTexts(".todo-count", ["0 items left"]);
    await expectTexts(".todo-count strong", ["0"]);
  });

  test("toggle-all sets every todo, and follows them", async () => {
    await add("one", "two");
    await $("label[for=toggle-all]").click();
    await expectCompleted("one", "two");
    expect(await $(".toggle:checked").count()).toBe(2);
    await toggle(0);
    expect(await $(".toggle-all").isChecked()).toBe(false);
    await toggle(0);
    expect(await $(".toggle-all").isChecked()).toBe(true);
    await $("label[for=toggle-all]").click();
    await expectCompleted();
    expect(await $(".toggle:checked").count()).toBe(0);
  });

  test("clears completed todos, with a button that shows only when there are some", async () => {
    await add("one", "two");
    expect(await $(".clear-completed").isVisible()).toBe(false);
    await toggle(0);
    await $(".clear-completed").click();
    await expectTitles("two");
    expect(await $(".clear-completed").isVisible()).toBe(false);
    await toggle(0);
    await $(".clear-completed").click();
    expect(await $(".main").isVisible()).toBe(false);
    await add("three");
    expect(await $(".toggle-all").isChecked()).toBe(false);
  });

  test("destroys a todo, and the others keep their nodes", async () => {
    await add("one", "two");
    const second = await row(1).elementHandle();
    await row(0).hover();
    await row(0).locator(".destroy").click();
    await expectTitles("two");
    expect(await row(0).evaluate((node, kept) => node == kept, second)).toBe(true);
  });

  test("a double-click focuses a field with the title, in place of the controls", async () => {
    await add("one", "two");
    await edit(1);
    await expectFocus("edit");
    await app.page.keyboard.type("!");
    expect(await $("li.editing .edit").inputValue()).toBe("two!");
    expect(await row(1).locator(".toggle").isVisible()).toBe(false);
  });

  test.each([
    ["Enter", " new ", ["new", "two"]],
    ["Tab", " new ", ["new", "two"]],
    ["Escape", "new", ["one", "two"]],
    ["Enter", "  ", ["two"]],
    ["Tab", "", ["two"]],
    ["Escape", "", ["one", "two"]],
  ])("%s after editing to %j leaves %j", async (name, text, titles) => {
    await add("one", "two");
    await edit(0);
    await $(".editing .edit").fill(text);
    await press(name);
    await expectTitles(...titles);
    expect(await $(".editing").count()).toBe(0);
    expect(JSON.parse(await stored()).map(({ title }) => title)).toEqual(titles);
  });

  test("a click elsewhere saves the edit, and has its own effect", async () => {
    await add("one", "two");
    await edit(0);
    await $(".editing .edit").fill("new");
    await toggle(1);
    await expectTitles("new", "two");
    await expectCompleted("two");
  });

  test("filters by the hash, through changes, the history and a reload", async () => {
    await add("one", "two", "three");
    await toggle(1);
    await expectTexts(".filters .selected", ["All"]);
    await $('a[href="#/active"]').click();
    await expectTitles("one", "three");
    await toggle(0);
    await expectTitles("three");
    await $('a[href="#/completed"]').click();
    await expectTitles("one", "two");
    await app.reload();
    await $(".footer").waitFor();
    await expectTitles("one", "two");
    await expectTexts(".filters .selected", ["Completed"]);
    await app.page.goBack();
    await expectTexts(".filters .selected", ["Active"]);
    await app.page.evaluate(() => (location.hash = "/unknown"));
    await expectTitles("one", "two", "three");
    await expectTexts(".filters .selected", ["All"]);
  });

  test("stores id, title and completed, and not the editing state", async () => {
    await startWith('[{"id":7,"title":"one","completed":true}]');
    await add("two");
    await edit(0);
    const todos = JSON.parse(await stored());
    expect(todos).toEqual([
      { id: 7, title: "one", completed: true },
      { id: expect.any(Number), title: "two", completed: false },
    ]);
    expect(todos[1].id).not.toBe(7);
    await app.reload();
    await $(".footer").waitFor();
    await expectTitles("one", "two");
    await expectCompleted("one");
    expect(await $(".editing").count()).toBe(0);
  });

  test("keeps a copy of stored data that it cannot read", async () => {
    const cut = '[{"id":1,"title":"precious';
    await startWith(cut);
    expect(await stored()).toBe(cut);
    await add("one");
    await expectTitles("one");
    expect(await stored(`${key}-unreadable`)).toBe(cut);
    expect(JSON.parse(await stored())).toHaveLength(1);
    expect(app.takeErrors()).toEqual([expect.stringContaining("Mote error 21")]);
  });

  test("works with storage disabled", async () => {
    await app.page.addInitScript(() => {
      Object.defineProperty(window, "localStorage", {
        get() {
          throw new DOMException("Access is denied", "SecurityError");
        },
      });
    });
    await app.reload();
    await add("one");
    await expectTitles("one");
    expect(app.takeErrors()).toEqual(Array(2).fill(expect.stringContaining("SecurityError")));
  });
}
