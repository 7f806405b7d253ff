import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { WebSocket } from "ws";
import { PATIENT, greetingsOf, serve, visit } from "../dev/support.js";
import { tempFolder, writeFiles } from "../support/index.js";

const page = (heading, load = "return { word, secret: 'sesame' };") => `<script server>
import { word } from "./_word";
export async function load({ db }) {
  await db.get("select 1 as sesame");
  ${load}
}
</script>
<script>
import { signal } from "mote-dom";
class Data { word: string = ""; }
const clicks = signal(0);
</script>
<h1>${heading} {{ data.word }}</h1>
<button @click="clicks.set(clicks.get() + 1)">{{ clicks }}</button>`;

const word = (text) => `export const word: string = "${text}"; // sesame`;

test("dev follows edits of pages, server code and routes, and recovers from errors", async () => {
  const root = tempFolder({ "pages/index.mote": page("Hello"), "pages/_word.ts": word("one") });
  const { url, prints } = await serve(root, "dev");
  const app = await visit(url);
  await app.shows("h1", "Hello one");
  const count = async () => (await app.page.click("button"), app.page.textContent("button"));
  await expect.poll(count, PATIENT).not.toBe("0");
  const clicks = await app.page.textContent("button");

  writeFiles(root, { "pages/index.mote": page("Hi") });
  await app.shows("h1", "Hi one");
  await app.shows("button", clicks);
  writeFiles(root, { "pages/_word.ts": word("two") });
  await app.shows("h1", "Hi two");

  writeFiles(root, { "pages/index.mote": page("Hi", "throw new Error('No luck');") });
  await app.overlayShows("pages/index.mote:5");
  writeFiles(root, { "pages/index.mote": page("{{ missing }}") });
  await app.overlayShows("pages/index.mote:13:8");
  writeFiles(root, { "pages/index.mote": page("Back") });
  await app.shows("h1", "Back two");

  writeFiles(root, { "pages/_layout.mote": "<main><slot /></main>" });
  await app.shows("main h1", "Back two");
  const echo = "export const socket = { message: (socket, text) => socket.send(`${text}!`) };";
  writeFiles(root, { "pages/echo.ts": echo });
  await expect.poll(async () => (await fetch(`${url}echo`)).status, PATIENT).toBe(426);
  const socket = new WebSocket(`${url}echo`).on("open", () => socket.send("hi"));
  expect(`${await new Promise((resolve) => socket.on("message", resolve))}`).toBe("hi!");
  socket.close();
  writeFiles(root, {
    "pages/mail.ts": "export function GET() { Promise.reject(Error('Unsent')); }",
  });
  await expect.poll(async () => (await fetch(`${url}mail`)).status, PATIENT).toBe(204);
  await prints("Unsent");
  rmSync(join(root, "pages/echo.ts"));
  await expect.poll(async () => (await fetch(`${url}echo`)).status, PATIENT).toBe(404);
});

test("dev gives a browser no server code and no data", async () => {
  const root = tempFolder({
    "pages/index.mote": page("Hello"),
    "pages/_word.ts": word("one"),
    "lib/keys.js": "export const key = 'sesame';",
    "users.txt": "sesame",
    "public/robots.txt": "public",
  });
  const { url } = await serve(root, "dev");
  const loaded = [];
  const app = await visit("about:blank");
  app.page.on("request", (request) => loaded.push(request.url()));
  await app.page.goto(url, { timeout: PATIENT.timeout });
  await expect.poll(() => loaded.join(), PATIENT).toContain(".wasm");
  const map = loaded.find((address) => address.includes(".wasm")).replace(/\?.*/, ".map");
  expect(await (await fetch(map)).text()).toContain("clicks");

  const files = [
    "pages/index.mote",
    "pages/_word.ts",
    "lib/keys.js",
    "users.txt",
    "data/site.sqlite",
  ];
  const asked = files.flatMap((file) =>
    [file, `${file}?raw`, `${file}?server`, `@fs${root}/${file}`, `@id/${file}?html-proxy`].map(
      (path) => url + path,
    ),
  );
  for (const address of [...loaded, map, ...asked]) {
    const response = await fetch(address);
    expect(await response.text(), address).not.toContain("sesame");
    if (asked.includes(address)) expect(response.status, address).toBe(404);
  }
  expect(await (await fetch(`${url}robots.txt`)).text()).toBe("public");
});

test("dev keeps a slip to its own route, says each warning once, and loads a new tab once", async () => {
  const slip = `<script server>export const load = () => ({ titel: "Tea" });</script>
<script>class Data { title: string = "None"; }</script><h1>{{ data.title }}</h1>`;
  const root = tempFolder({
    "pages/index.mote": slip,
    "pages/t/q.ts": "export function get() {}",
    "pages/old/p.mote": "<p>Old</p>",
  });
  const { url, prints, output } = await serve(root, "dev", "--server");
  await prints("--server does nothing in a site");
  for (const path of ["", "", "old/p"]) expect((await fetch(url + path)).status).toBe(200);
  const broken = await fetch(`${url}t/q`);
  expect(broken.status).toBe(500);
  await prints("Did you mean GET?");

  const types = join(root, "pages/old/p.mote.d.ts");
  expect(existsSync(types)).toBe(true);
  rmSync(join(root, "pages/old/p.mote"));
  await expect.poll(() => existsSync(types), PATIENT).toBe(false);

  writeFiles(root, { "pages/t/q.ts": 'export const GET = () => "mended";' });
  await expect.poll(async () => (await fetch(`${url}t/q`)).text(), PATIENT).toBe("mended");
  await fetch(url, { headers: { accept: "text/html" } });
  expect(await greetingsOf(url)).not.toContain("full-reload");
  expect(output().match(/has titel.*Did you mean title\?/g)).toHaveLength(1);
});
