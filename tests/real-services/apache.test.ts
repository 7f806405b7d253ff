import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { writeFiles } from "../support/cli.js";
import { buildGuestbook, documented, logIn } from "./proxied-site.js";
import {
  freePort,
  isListening,
  program,
  serviceFolder,
  startDaemon,
  unprivileged,
} from "./support.js";

/** Those that Debian always has on, and those that the manual names. */
const MODULES = ["mpm_event", "authz_core", "proxy", "proxy_http", "headers"];

test("Apache passes pages, posts and a WebSocket to the Unix socket", async () => {
  const start = await buildGuestbook({
    "pages/echo/[word].ts": "export const GET = ({ params, url }) => [params.word, url.origin];",
  });
  const owner = unprivileged();
  const { folder, remove } = serviceFolder("apache", owner);
  onTestFinished(remove);
  const SOCKET_PATH = join(folder, "site.sock");
  await start({ SOCKET_PATH });

  const port = await freePort();
  const lines = [
    ...MODULES.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`),
    `Listen 127.0.0.1:${port}`,
    "ServerName localhost",
    "PidFile apache.pid",
    "DefaultRuntimeDir .",
    "ErrorLog error.log",
    documented("apache", { "*:80": `*:${port}`, "/run/shop/site.sock": SOCKET_PATH }),
  ];
  writeFiles(folder, { "apache.conf": lines.join("\n") });
  const args = ["-d", folder, "-f", "apache.conf", "-DFOREGROUND"];
  // As it stops, Apache signals its whole process group.
  const options = { ...owner, detached: true, isReady: () => isListening(port) };
  onTestFinished(await startDaemon(program("apache2"), args, options));

  const origin = `http://127.0.0.1:${port}`;
  expect(await (await fetch(`${origin}/about`)).text()).toContain("Anyone can see this page");
  expect((await fetch(`${origin}/style.css`)).headers.get("content-type")).toContain("text/css");
  const { get, post, listen } = await logIn(origin);
  const hears = await listen("/live");
  expect((await post("/", { message: "Through Apache" })).status).toBe(303);
  await hears("Through Apache");
  expect(await (await get("/")).text()).toContain("Through Apache");
  expect(await (await get("/echo/a%2Fb%20%25é")).json()).toEqual(["a/b %é", origin]);
  expect((await post("/", { message: "No" }, { origin: "http://other.test" })).status).toBe(403);
});
