import { expect, test } from "vitest";
import { SMALL_APP, page as indexPage } from "../support/sample-app.js";
import { listen, moteDom, tempFolder } from "../support/index.js";
import { serve, visit } from "./support.js";

const SITE = {
  "index.html": indexPage(),
  "mote.config.ts": `export default {
    base: "/app/",
    constants: { WORD: "default" },
    modes: { staging: { constants: { WORD: "staged" } } },
    prerender: { routes: ["/a/b"] },
  };`,
  "assembly/index.ts": `
    import { Router, RouterMode, button, div, h1, signal } from "mote-dom";
    import { WORD } from "./build-constants";
    const text = signal(WORD);
    const router = new Router(RouterMode.History, "/app")
      .route("/", () => h1().text("Home"))
      .route("/a/b", () => button().text(() => text.get()).on("click", () => text.set(WORD + "!")))
      .notFound(() => h1().text("Lost"));
    div().add(router.outlet()).render("app");`,
};

test.each([
  ["a plain build", [], 200],
  ["--prerender", ["--prerender"], 404],
  ["--server", ["--server"], 404],
])("preview serves %s under its base", async (_, flags, missingStatus) => {
  const folder = tempFolder(SITE);
  expect(await moteDom(folder, "build", "--debug", "--mode=staging", ...flags)).toMatchObject({
    status: 0,
  });
  const { url, output } = await serve(folder, "preview");
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/app\/$/);

  const app = await visit(`${url}a/b`);
  await app.shows("button", "staged");
  await app.page.waitForLoadState("networkidle");
  await app.page.click("button");
  await app.shows("button", "staged!");
  expect(app.errors).toEqual([]);
  expect(output().includes('<base href="/app/">')).toBe(!flags.length);

  expect((await app.page.goto(`${url}no/such/page`))!.status()).toBe(missingStatus);
  await app.shows("h1", "Lost");
  await app.page.goto(`${url}v1..v2`);
  await app.shows("h1", "Lost");
  await app.page.goto(new URL("/", url).href);
  await app.shows("h1", "Home");
  for (const path of ["missing.png", "server/app.mjs", "..%2fmote.config.ts"]) {
    expect((await fetch(url + path)).status).toBe(404);
  }
});

test("preview says when there is nothing to serve", async () => {
  expect(await moteDom(tempFolder(SMALL_APP), "preview")).toEqual({
    status: 1,
    output: expect.stringMatching(/^There is no built app in .*Run mote-dom build first\.\n$/),
  });
});

test.each(["dev", "preview"])("%s refuses a busy port", async (command) => {
  const busy = await listen((_request, response) => response.end());
  const { port } = new URL(busy.url);
  const folder = tempFolder({ ...SMALL_APP, "dist/index.html": "" });
  const { status, output } = await moteDom(folder, command, "--port", port);
  await busy.close();
  expect(status).toBe(1);
  expect(output).toMatch(
    new RegExp(`Port ${port} is already in use. Choose another with --port.\n$`),
  );
});
