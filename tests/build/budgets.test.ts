import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hasServer, listExamples, writesItself } from "../../scripts/examples.js";
import { parseSize } from "../../tools/config/size.js";
import { isCode, measure, totalSizes } from "../../tools/vite/sizes.js";
import budgets from "../../web/budgets.json" with { type: "json" };
import { buildExample } from "../support/index.js";

test.each(listExamples().filter((name) => !writesItself(name)))(
  "web/%s is within its brotli budget",
  async (name) => {
    const dist = await buildExample(name);
    const assets = join(dist, hasServer(name) ? "client/assets" : "assets");
    // A page names its script and preloads what that imports. Other chunks load on demand.
    const html = readdirSync(dist, { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".html"))
      .map((file) => readFileSync(join(dist, file), "utf8"))
      .join();
    const loadsAtStart = (file: string) =>
      file.endsWith(".wasm") || hasServer(name) || html.includes(file);
    const files = readdirSync(assets).filter(isCode).filter(loadsAtStart);
    const sizes = files.map((file) => measure(file, readFileSync(join(assets, file))));
    const budget = parseSize(budgets[name], `"${name}" in web/budgets.json`);
    expect(totalSizes(sizes).brotli).toBeLessThanOrEqual(budget);
  },
);
