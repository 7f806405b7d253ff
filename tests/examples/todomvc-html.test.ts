import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { isCode, measure, totalSizes } from "../../tools/vite/sizes.js";
import { buildExample, describeExample } from "../support/index.js";
import { todoMVCSuite } from "./todomvc-suite.js";

describeExample("todomvc-html", (app) => todoMVCSuite(app, "todos-mote-html"));

async function sizeOf(name) {
  const assets = join(await buildExample(name), "assets");
  const files = readdirSync(assets).filter(isCode);
  return totalSizes(files.map((file) => measure(file, readFileSync(join(assets, file))))).brotli;
}

test("it weighs at most 10% more than the one that is written in chains", async () => {
  expect(await sizeOf("todomvc-html")).toBeLessThanOrEqual((await sizeOf("todomvc")) * 1.1);
});
