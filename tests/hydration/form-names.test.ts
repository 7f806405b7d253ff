// A form's fields are its properties, so one named "remove" hides the method of that name.
import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { ADOPTED, describeSite } from "./page.js";

const FIXTURE = "fixtures/form-names.ts";

describeApp(FIXTURE, (app) => {
  const ids = () =>
    app.page.$$eval("form", (forms) => forms.map((form) => form.getAttribute("id")).join(" "));

  test("such a form is styled, and styled again", async () => {
    await app.call("paint", "blue");
    await expect.poll(() => app.page.getAttribute("#a", "style")).toBe("color: blue;");
  });

  test("it is removed by an update", async () => {
    await app.call("show", "b");
    await expect.poll(ids).toBe("b inner");
  });

  test("it is removed with its component", async () => {
    await app.call("stamp");
    await app.call("unmountInner");
    expect(await ids()).toBe("a b");
  });

  test.each([true, false])("it moves while it is typed in (moveBefore: %s)", async (canMove) => {
    if (!canMove) await app.page.evaluate("delete Element.prototype.moveBefore");
    await app.page.evaluate(() => document.querySelector<HTMLElement>("#b input")!.focus());
    await app.call("show", "b a");
    await expect.poll(ids).toBe("b a inner");
    expect(await app.page.evaluate(() => document.activeElement!.matches("#b input"))).toBe(true);
  });

  test("it can come from raw markup", async () => {
    await app.call("showMarkup", '<form id="c"><input name="attributes"></form>');
    await expect.poll(ids).toBe("a b inner c");
  });

  test("a ref sets its text", async () => {
    await app.call("setText", "a");
    expect(await app.page.innerHTML("#a")).toBe("sent");
  });

  test("targetId is the form's id, and not its field of that name", async () => {
    await app.page.$eval("#a", (form: HTMLFormElement) => form.requestSubmit());
    await expect.poll(() => app.logs).toEqual(["a"]);
  });
});

describeSite(FIXTURE, (site) => {
  test("the server's form is adopted", async () => {
    await site.visit({});
    expect(await site.start()).toEqual(ADOPTED);
  });

  test("a form that only the server has is removed", async () => {
    const extra = '<form><input name="remove"><input name="matches"></form>';
    await site.visit({ edit: (html) => html.replace('<p id="last">', `${extra}$&`) });
    expect(await site.start()).toEqual({ removed: ["form", "input", "input"], added: [] });
    expect(site.takeErrors()).toHaveLength(site.debug ? 1 : 0);
  });
});
