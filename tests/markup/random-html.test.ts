import fc from "fast-check";
import { expect, test } from "vitest";
import { inFirefox } from "../support/engine.js";
import { describeBoth, withRendered } from "./parsed-dom.js";
import { randomMarkup } from "./random-markup.js";

test("random markup renders the DOM that the browser parses from it", async () => {
  const markups = fc.sample(randomMarkup, { seed: 8, numRuns: 200 });
  const results = await withRendered(markups, true, (page) => describeBoth(page, markups));
  const cases = results.map(([rendered, parsed], i) => ({ markup: markups[i], rendered, parsed }));
  // In a template, Firefox reads the content of a noscript as text, and Chromium as markup.
  const comparable = cases.filter(({ markup }) => !(inFirefox && /<noscript/i.test(markup)));
  expect(comparable.filter(({ rendered, parsed }) => rendered !== parsed)).toEqual([]);
  expect(cases.filter(({ parsed }) => parsed.includes("</>")).length).toBeGreaterThan(150);
});
