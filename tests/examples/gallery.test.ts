import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { examplesFolder } from "../../scripts/examples.js";
import { galleryListener } from "../../scripts/gallery-server.js";
import { accessibilityFaults } from "../support/accessibility.js";
import { buildExample, listen, openPage, type Server } from "../support/index.js";

const dists = new Map<string, string>();
let server: Server;

beforeAll(async () => {
  for (const name of ["showcase", "todomvc-html", "counter"])
    dists.set(name, await buildExample(name));
  server = await listen(await galleryListener(await buildExample("gallery"), dists));
}, 300_000);
afterAll(() => server?.close());

async function open(address) {
  const { page, errors, close } = await openPage();
  onTestFinished(async () => {
    await close();
    expect(errors).toEqual([]);
  });
  await page.goto(server.url + address);
  return page;
}

test("the gallery opens on the counter, which runs in a frame and alone", async () => {
  const page = await open("");
  const frame = page.frameLocator("iframe[title='The counter example, running']");
  await frame.getByText("+").click();
  await frame.getByText("1", { exact: true }).waitFor();
  expect(await page.locator("nav a").count()).toBe(dists.size);
  expect(await page.locator("nav [aria-current=page]").textContent()).toContain("counter");

  await page.getByRole("link", { name: "Open alone" }).click();
  await expect.poll(() => page.url()).toBe(`${server.url}counter/`);
  await page.getByText("+").waitFor();
});

test("the gallery gives the size of what was built", async () => {
  const assets = join(dists.get("counter")!, "assets");
  const [wasm, script] = [".wasm", ".js"].map((ending) => {
    const file = readdirSync(assets).find((name) => name.endsWith(ending))!;
    return brotliCompressSync(readFileSync(join(assets, file))).length;
  });
  const page = await open("#/counter");
  await page.waitForSelector("dd");
  expect(await page.locator("dd").allTextContents()).toEqual(
    [wasm, script, wasm + script].map((bytes) => `${(bytes / 1024).toFixed(1)} KB`),
  );
});

test("the gallery shows each source file exactly, as text", async () => {
  const page = await open("");
  await page.getByRole("link", { name: "todomvc-html" }).click();
  await page.getByRole("heading", { name: "todomvc-html" }).waitFor();
  const paths = await page.locator(".files button").allTextContents();
  expect(paths).toEqual([
    "assembly/index.ts",
    "assembly/todo-app.mote",
    "assembly/todo-item.mote",
    "assembly/todo-list.ts",
    "index.html",
    "style.css",
  ]);
  for (const path of paths) {
    await page.getByRole("button", { name: path }).click();
    expect(await page.getByRole("region", { name: path }).textContent()).toBe(
      readFileSync(join(examplesFolder, "todomvc-html", path), "utf8"),
    );
  }
});

test.each([
  ["#/", "counter"],
  ["#/showcase", "showcase"],
  ["#/nowhere", "No such example"],
])("the gallery is accessible at %s", async (address, name) => {
  const page = await open(address);
  await page.getByRole("heading", { name }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
});

test.each([
  ["/", ".plot canvas"],
  ["/catalog", ".targets h2"],
  ["/catalog/amber-veil", "dd"],
  ["/catalog/amber-veil/visibility", ".plot canvas"],
  ["/sign-in", "form"],
  ["/nowhere", "h1"],
])("the showcase is accessible at %s", async (address, lastToLoad) => {
  const page = await open(`showcase/#${address}`);
  await page.waitForSelector(lastToLoad);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("the showcase's form is accessible, also with its errors showing", async () => {
  const page = await open("showcase/#/request");
  await page.getByLabel("Team name").fill("Night shift");
  await page.getByRole("button", { name: "Sign in" }).click();
  await page.waitForSelector("select option:nth-child(2)", { state: "attached" });
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.locator("form").evaluate((form: HTMLFormElement) => form.requestSubmit());
  await page.waitForSelector("[aria-invalid=true]");
  expect(await accessibilityFaults(page)).toEqual([]);
});
