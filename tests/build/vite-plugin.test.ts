import { build, createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { mote } from "../../tools/vite/index.js";
import { listen, openPage, tempFolder } from "../support/index.js";
import { SMALL_APP } from "../support/sample-app.js";

const QUIET = { configFile: false, logLevel: "silent" } as const;

test("the plugin takes a budget", async () => {
  const config = { ...QUIET, root: tempFolder(SMALL_APP), plugins: [mote({ budget: 100 })] };
  await expect(build(config)).rejects.toThrow("the budget is 100 bytes");
});

test("an app runs on Vite's dev server", async () => {
  const vite = await createServer({
    ...QUIET,
    root: tempFolder(SMALL_APP),
    plugins: [mote()],
    server: { middlewareMode: true, ws: false, watch: null },
  });
  const server = await listen(vite.middlewares);
  const watched = await openPage();
  onTestFinished(() => Promise.all([watched.close(), server.close(), vite.close()]));
  // Vite's client would look for the socket that this server does not open.
  await watched.page.route("**/@vite/client", (route) =>
    route.fulfill({ contentType: "text/javascript", body: "" }),
  );
  await watched.page.goto(server.url);
  await expect.poll(() => watched.logs, { timeout: 60_000 }).toContain("started");
});
