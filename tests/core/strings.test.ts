import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";

describeApp(
  "fixtures/interaction.ts",
  (app) => {
    // Written as script, because the protocol to the browser would repair half a surrogate pair.
    test.each(['""', '"\\ud83d a \\ude00 😀"', '"\\0a\\0"', '"\\ufeffa"', '"é😀x".repeat(1e6)'])(
      "%s crosses both ways unchanged while the memory grows",
      async (expression) => {
        const script = `{
          const text = ${expression};
          const [from, to] = document.querySelectorAll("data");
          Object.defineProperty(from, "value", { value: text });
          const length = window.app.copyField();
          const p = document.querySelector("p");
          [length == text.length, to.value == text, p.title == text, p.textContent == text];
        }`;
        expect(await app.page.evaluate(script)).toEqual([true, true, true, true]);
      },
    );
  },
  { html: '<div id="app" hidden></div><data id="from"></data><data id="to"></data>' },
);
