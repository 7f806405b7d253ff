import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { hashPassword } from "../../glue/server/site/login/password-hash.js";
import { writeExecutable } from "../../tools/site/executable.js";
import { PATIENCE, run } from "../site/processes.js";
import { buildExample, openPage, tempFolder } from "../support/index.js";

const MESSAGE = `<b>Hello</b>'); drop table entries; --\n"two" lines`;

/** A folder with nothing in it but the program and an account. */
async function deploy(way) {
  const [built, home] = [tempFolder(), tempFolder()];
  cpSync(await buildExample("guestbook"), way === "dist/" ? join(home, "dist") : built, {
    recursive: true,
  });
  const program = join(home, "guestbook");
  if (way !== "dist/") cpSync(await writeExecutable(built, "guestbook"), program);
  writeFileSync(join(home, "users.txt"), `ada:${await hashPassword("sésame")}\n`);
  const settings = {
    cwd: home,
    PATH: "",
    MOTE_USERS: "users.txt",
    MOTE_SECRET: "k3".repeat(9) + "0123456789abcdef",
  };
  const command = way === "dist/" ? [process.execPath, "dist/server.mjs"] : [program];
  return { home, start: () => run(command, settings) };
}

async function open(url) {
  const watched = await openPage();
  onTestFinished(() => watched.close());
  await watched.page.goto(url);
  return watched;
}

async function logIn(page, password) {
  await page.fill("#name", "ada");
  await page.fill("#password", password);
  await Promise.all([page.waitForEvent("load"), page.click("button")]);
}

async function sign(page, message) {
  await page.fill("#message", message);
  await Promise.all([page.waitForEvent("load"), page.click("text=Sign")]);
}

test.each(["dist/", "the executable"])("the guestbook works from %s alone", async (way) => {
  const { home, start } = await deploy(way);
  const server = start();
  const origin = await server.ready();

  const about = await (await fetch(`${origin}/about`)).text();
  expect(about).toContain("has 0 entries");
  expect(about).not.toContain("<script");

  const { page, takeErrors } = await open(origin);
  expect(page.url()).toContain("/login");
  await logIn(page, "wrong");
  expect(page.url()).toContain("/login");
  await logIn(page, "sésame");
  expect(await page.textContent("header")).toContain("ada");
  takeErrors();

  const reader = await open(origin);
  await reader.page.waitForSelector("text=New entries appear");
  await reader.page.fill("#message", "half typed");
  await sign(page, MESSAGE);
  const shown = (page) => page.$$eval("li p", (all) => all.map((p) => p.textContent));
  const expected = [MESSAGE.replace("\n", "\r\n")];
  await expect.poll(() => shown(reader.page), PATIENCE).toEqual(expected);
  expect(await reader.page.inputValue("#message")).toBe("half typed");
  await expect.poll(() => shown(page), PATIENCE).toEqual(expected);
  expect([takeErrors(), reader.errors]).toEqual([[], []]);

  server.child.kill();
  expect(await server.exited).toBe(0);
  await reader.page.waitForSelector("text=Reload the page");
  expect(readdirSync(join(home, "data"))).toContain("site.sqlite");
  expect(await (await fetch(`${await start().ready()}/about`)).text()).toContain("has 1 entry");
});

test("the form works with script off, and keeps a message that it refuses", async () => {
  const origin = await (await deploy("dist/")).start().ready();
  const { page } = await open("about:blank");
  await page.route(/\.(js|wasm)$/, (route) => route.abort());
  await page.goto(origin);
  await logIn(page, "sésame");
  await sign(page, "x".repeat(501));
  expect(await page.textContent("[role=alert]")).toContain("500 characters");
  expect(await page.inputValue("#message")).toHaveLength(501);
  await sign(page, "Short");
  expect(await page.textContent("li p")).toBe("Short");

  expect((await page.goto(`${origin}/nowhere`)).status()).toBe(404);
  expect(await page.textContent("main")).toBe("There is no such page");
  await Promise.all([page.waitForEvent("load"), page.click("text=Log out")]);
  await page.goto(origin);
  expect(page.url()).toContain("/login");
});
