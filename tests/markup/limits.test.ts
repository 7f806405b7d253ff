import { expect, test } from "vitest";
import * as limits from "../../tools/markup/limits.js";
import { compileText } from "./mutants.js";
import { withRendered } from "./parsed-dom.js";

const { MAX_ATTRIBUTES, MAX_DEPTH, MAX_FILE_LENGTH, MAX_PARTS } = limits;

const times = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join("");
const attributes = (count) => times(count, (i) => ` a${i}`);
const branches = (count) =>
  times(count, (i) => `<b m-${i ? "else-if" : "if"}="last == ${i}">${i}</b>`);

test.each([
  ["characters", MAX_FILE_LENGTH, (n) => "a".repeat(n), "the limit is 262,144"],
  ["elements", MAX_PARTS, (n) => "<br>".repeat(n), "at most 10,000 elements"],
  ["interpolations", MAX_PARTS, (n) => "{{ a }}".repeat(n), "at most 10,000 elements"],
  ["tags with attributes", MAX_PARTS / 4, (n) => "<br a b c>".repeat(n), "at most 10,000"],
  ["attributes on a tag", MAX_ATTRIBUTES, (n) => `<p${attributes(n)}>`, "at most 256 attributes"],
  ["levels", MAX_DEPTH, (n) => "<div>".repeat(n), "nests at most 64 deep"],
  ["branches", MAX_DEPTH, branches, "nest at most 64 deep"],
])("a file may have just so many %s", (_, limit, write, message) => {
  expect(compileText(write(limit)).className).toBe("Page");
  expect(() => compileText(write(limit + 1))).toThrow(
    new RegExp(String.raw`^page\.mote:1:\d+: error: .*${message}`),
  );
});

test.each([
  ["brackets", `{{ ${"(".repeat(50_000)}1${")".repeat(50_000)} }}`, "nests too deeply"],
  ["calls", `{{ ${"f(".repeat(100)}1${")".repeat(100)} }}`, "nests too deeply"],
  ["a sum", `{{ 1${"+1".repeat(50_000)} }}`, "nests too deeply"],
  ["blocks", `<script>${"{".repeat(50_000)}${"}".repeat(50_000)}</script>`, "nests too deeply"],
  ["CSS", `<style>${"a{".repeat(50_000)}${"}".repeat(50_000)}</style>`, "nests too deeply"],
  [
    "components in branches",
    `${'<Page m-if="a">'.repeat(22)}a${"</Page>".repeat(22)}`,
    "nest at most",
  ],
  ["forms", "<form><div></form>".repeat(MAX_DEPTH / 2 + 1), "nests at most"],
  ["repeated tags", `<p><b title="${"a".repeat(9999)}">${"<p>a".repeat(99)}`, "left open"],
  ["repeated code", `<p><b title="${"{{a}}".repeat(200)}">${"<p>a".repeat(99)}`, "at most 10,000"],
])("too much of %s is refused", (_, text, message) => {
  expect(() => compileText(text)).toThrow(
    new RegExp(String.raw`^page\.mote:1:\d+: error: .*${message}`),
  );
});

test("files at the depth limit build and render", async () => {
  const script = `<script>const last = ${MAX_DEPTH - 1}; const list = [1];</script>`;
  const files = [
    `<div${attributes(30)}>`.repeat(MAX_DEPTH - 1) +
      `<p>deep</p>${`${"<br> ".repeat(15)}</div>`.repeat(MAX_DEPTH - 1)}`,
    `${script}${'<div m-if="last">'.repeat(MAX_DEPTH)}if`,
    `${script}${times(MAX_DEPTH, (i) => `<div m-for="item${i} of list">`)}{{ item0 + item63 }}`,
    script + branches(MAX_DEPTH),
  ];
  const shown = await withRendered(files, true, (page) =>
    page.$$eval("body > div", (roots) =>
      roots.map((root) => [root.textContent.trim(), root.querySelectorAll("div").length]),
    ),
  );
  expect(shown).toEqual([
    ["deep", 63],
    ["if", 64],
    ["2", 64],
    ["63", 0],
  ]);
});
