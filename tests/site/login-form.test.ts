import { once } from "node:events";
import { serve } from "@hono/node-server";
import { expect, onTestFinished, test } from "vitest";
import { needsChromium, openPage } from "../support/index.js";
import { guarded } from "./login-support.js";

test("the built-in forms log in and out in a browser with script off", async (running) => {
  needsChromium(running, "a switch for script");
  const endpoints = { "/hello": { auth: false, GET: ({ user }) => `Hello ${user?.name}` } };
  const { site } = guarded({ kind: "cookie" }, { endpoints });
  const server = serve({
    fetch: (request) => site.fetch(request),
    hostname: "127.0.0.1",
    port: 0,
    overrideGlobalObjects: false,
  });
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const baseURL = `http://127.0.0.1:${server.address().port}`;
  const browser = (await openPage()).page.context().browser();
  const page = await browser.newPage({ baseURL, javaScriptEnabled: false });
  onTestFinished(() => page.close());

  await page.goto("/login?next=/hello");
  await page.getByLabel("Name").fill("Zoë");
  await page.getByLabel("Password").fill("wrong");
  await page.getByRole("button", { name: "Log in" }).click();
  expect(await page.getByRole("alert").textContent()).toContain("wrong");
  await page.getByLabel("Password").fill("pä:ss 😀");
  await page.getByRole("button", { name: "Log in" }).click();
  await page.waitForURL("/hello");
  expect(await page.textContent("body")).toBe("Hello Zoë");

  await page.goto("/logout");
  await page.getByRole("button", { name: "Log out" }).click();
  await page.waitForURL("/login?next=%2F");
  expect(await page.context().cookies()).toEqual([]);
});
