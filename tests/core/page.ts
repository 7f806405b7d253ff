// Ways to look at, and act on, the page of a core fixture.
import { expect } from "vitest";
import { inFirefox, type App } from "../support/index.js";

export const shown = (app: App) => app.page.innerHTML("#app");

/** What the fixture has noted since the last call. */
export async function notes(app: App): Promise<string[]> {
  return (await app.call<string>("takeNotes")).split("\n").slice(0, -1);
}

/** Takes the page's errors, which must be exactly these codes, each naming its subject. */
export async function expectFaults(app: App, ...faults: [code: number, subject?: string][]) {
  await app.page.evaluate(() => undefined);
  const errors = app.takeErrors();
  expect(errors.map((error) => Number(/^Mote \w+ (\d+)/.exec(error)?.[1]) || error)).toEqual(
    faults.map(([code]) => code),
  );
  faults.forEach(([, subject = ""], index) => expect(errors[index]).toContain(subject));
}

/** Remembers an element. The result says whether `selector` still finds that very node. */
export async function watchNode(app: App, selector: string): Promise<() => Promise<boolean>> {
  const node = (await app.page.$(selector))!;
  return () =>
    node.evaluate((node, selector) => node == document.querySelector(selector), selector);
}

/** The id, value and caret of the field that has the focus. */
export const focused = (app: App) =>
  app.page.evaluate(() => {
    const field = document.activeElement as HTMLInputElement;
    return [field.id, field.value, field.selectionStart];
  });

/** Firefox's driver cannot compose, so there only the finished text arrives. */
export async function inputMethod(app: App) {
  if (inFirefox) return { compose() {}, finish: (text: string) => app.page.keyboard.type(text) };
  const session = await app.page.context().newCDPSession(app.page);
  return {
    compose: (text: string) =>
      session.send("Input.imeSetComposition", {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
      }),
    finish: (text: string) => session.send("Input.insertText", { text }),
  };
}
