import { beforeAll, expect, test } from "vitest";
import { appOf, serverModule } from "./support.js";

let app;
beforeAll(async () => {
  app = appOf(await serverModule(new URL("fixtures/status.ts", import.meta.url), "debug"));
});

test("the app or the server may choose a page's status, but a redirect stays one", () => {
  const statusOf = (url: string, given: object) => app.render(url, given).status;
  expect(statusOf("/", { data: [410] })).toBe(410);
  expect(statusOf("/", {})).toBe(200);
  expect(statusOf("/nowhere", { data: [200] })).toBe(200);
  expect(statusOf("/", { data: [410], status: 404 })).toBe(404);
  expect(statusOf("/old", { data: [410], status: 404 })).toBe(302);
});

test("a resource that is null has loaded", async () => {
  expect(await app.text("/", { resources: { "/found": null } })).toContain("<p>none</p>");
});

test.each([
  [{ products: [] }, '"products" is not an option'],
  [{ data: Promise.resolve([]) }, "The page data is a promise"],
  [{ data: { user: Promise.resolve() } }, `The page data's "user" is a promise`],
  [{ resources: { "/found": Promise.resolve("") } }, "The resource /found is a promise"],
  [{ resources: new Map() }, "resources is a Map"],
  [{ status: 204 }, "status must be 200, or from 400 to 499"],
  [{ data: [500] }, "setStatus must be 200, or from 400 to 499"],
])("%o fails the render, with the cause", async (given, cause) => {
  await expect(app.text("/", given)).rejects.toThrow(cause);
});
