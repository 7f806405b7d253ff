import fc from "fast-check";
import { expect, test } from "vitest";
import { describeBoth, withRendered } from "./parsed-dom.js";
import { randomMarkup } from "./random-markup.js";

test("random markup renders the DOM that the browser parses from it", async () => {
  const markups = fc.sample(randomMarkup, { seed: 8, numRuns: 200 });
  const results = await withRendered(markups, true, (page) => describeBoth(page, markups));
  const cases = results.map(([rendered, parsed], i) => ({ markup: markups[i], rendered, parsed }));
  expect(cases.filter(({ rendered, parsed }) => rendered !== parsed)).toEqual([]);
  expect(cases.filter(({ parsed }) => parsed.includes("</>")).length).toBeGreaterThan(150);
});
