import { expect, test } from "vitest";
import { loadInNode } from "../support/index.js";
import * as expected from "./fixtures/standard-methods.js";

test.each(Object.keys(expected))("%s works as in JavaScript", async (name) => {
  const app = await loadInNode("fixtures/standard-methods.ts");
  expect(app[name]()).toBe(expected[name]());
});
