import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandFile } from "../../scripts/examples.js";
import { readRequestFile, requestOf } from "../../tools/site/request-file.js";
import { tempFolder, userEnvironment } from "../support/cli.js";

const SLOW = { timeout: 120_000 };

const SITE = {
  "pages/broken.mote": "{{ nothing }}",
  "pages/_layout.mote": `<script server>export const load = ({ url }) => ({ n: url.search || 1 });</script>
<script>class Data { n!: i32; }</script>{{ data.n }}<slot />`,
  "pages/index.mote": "<h1>Home</h1>",
  "pages/echo.ts": `export async function POST({ request, cookies, user }) {
  console.log("a log");
  return [(await request.formData()).getAll("a"), cookies.get("c"), user.name];
}`,
  "request.json": Buffer.from(
    '\uFEFF{ "url": "/echo", "form": { "a": ["é&", 2] }, "cookies": { "c": "x; y" }, "user": "ada" }',
    "utf16le",
  ),
};

const render = (cwd, ...args) =>
  spawnSync(process.execPath, [commandFile, "render", ...args], {
    cwd,
    env: userEnvironment(),
    encoding: "utf8",
  });

test("prints only the body, and builds no other page", SLOW, () => {
  const root = tempFolder(SITE);
  const { status, stdout, stderr } = render(root, "/", "--debug");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^<!doctype html>.*1<h1>Home<\/h1>.*<\/html>$/s);
  expect(existsSync(join(root, "dist"))).toBe(false);
});

test("takes a request from a file, and logs to standard error", SLOW, () => {
  expect(render(tempFolder(SITE), "--request", "request.json")).toMatchObject({
    status: 0,
    stdout: '[["é&","2"],"x; y","ada"]',
    stderr: "a log\n",
  });
});

test("server code has the base in import.meta.env, as under the dev server", SLOW, () => {
  const root = tempFolder({
    "mote.config.ts": 'export default { base: "/docs/" };',
    "pages/env.ts": "export const GET = () => [import.meta.env.BASE_URL];",
  });
  expect(render(root, "/docs/env").stdout).toBe('["/docs/"]');
});

test("fails with the response, and names a layout's field as it is written", SLOW, () => {
  const { status, stdout, stderr } = render(tempFolder(SITE), "/?text", "--include", "--debug");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^HTTP\/1.1 500 Internal Server Error\n(.+\n)*content-type: /);
  expect(stderr).toContain(
    "The data of pages/_layout.mote does not fit its class Data: n: expected",
  );
  expect(stderr).not.toContain("__layout");
});

test.each([
  ['{ "header": {} }', /Unknown key "header".*Did you mean "headers"/],
  ['{ "form": {}, "body": "" }', /both "body" and "form"/],
  ['{ "cookies": "a=1" }', /"cookies".*an object of strings/],
  ['{ "url": "/", "headers": { "a": "b\\nc" } }', /no valid request/],
  ["{}", /Name the URL/],
  ["[", /not valid JSON/],
])("refuses the request %s", (text, message) => {
  const file = join(tempFolder({ "r.json": text }), "r.json");
  expect(() => requestOf(readRequestFile(file))).toThrow(message);
});
