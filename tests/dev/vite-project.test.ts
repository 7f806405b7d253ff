import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { build, createServer, preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { mote } from "../../tools/vite/index.js";
import { page as indexPage } from "../support/sample-app.js";
import { tempFolder, writeFiles } from "../support/index.js";
import { counter, visit } from "./support.js";

const ENTRY = "site/src/assembly/index.ts";

const app = (title: string) =>
  counter(title, 'import { WHERE } from "./build-constants";') +
  'console.log("started");\nexport function twice(n: i32): i32 { return 2 * n; }\n';

const label = (text: string) => `document.title = "${text}"; import.meta.hot?.accept();`;

function project() {
  const folder = tempFolder({
    "site/index.html": indexPage(
      "<title></title>",
      `<p></p><script type="module" src="/src/assembly/index.ts"></script>
      <script type="module" src="/src/main.ts"></script>`,
    ),
    "site/src/main.ts": `import { twice } from "./assembly/index.ts";
      import { big } from "./big";
      import "./label";
      document.querySelector("p")!.textContent = twice(21) + big.slice(0, Math.sign(Date.now()));`,
    "site/src/big.ts": `export const big: string = "${"x".repeat(600_000)}";`,
    "site/src/label.ts": label("first"),
    "site/mote.config.ts": `export default {
      budget: "30 KB",
      constants: { WHERE: "here" },
      modes: { production: { constants: { WHERE: "there" } } },
    };`,
    [ENTRY]: app("WHERE"),
  });
  const address = { host: "127.0.0.1", port: 0 };
  const config = () => ({
    root: join(folder, "site"),
    base: "/shop/",
    configFile: false as const,
    logLevel: "silent" as const,
    plugins: [mote()],
    server: address,
    preview: address,
  });
  return { folder, config };
}

test("in someone else's dev server, both kinds of edit show", async () => {
  const { folder, config } = project();
  const server = await (await createServer(config())).listen();
  onTestFinished(() => server.close());
  const site = await visit(server.resolvedUrls!.local[0]);
  await site.shows("h1", "here");
  await site.shows("p", "42x");
  expect(site.logs.filter((log) => log == "started")).toHaveLength(1);
  await site.page.click("#add");

  const isSameLoad = await site.mark();
  writeFiles(folder, { "site/src/label.ts": label("second") });
  await site.shows("title", "second");
  writeFiles(folder, { [ENTRY]: app("missing") });
  await site.overlayShows("src/assembly/index.ts:6:17: error");
  expect(await isSameLoad()).toBe(true);

  writeFiles(folder, { [ENTRY]: app('"mended"') });
  await site.shows("h1", "mended");
  await site.shows("#add", "1");
  await site.shows("p", "42x");
});

test("their build works under its base, and has nothing of the dev server", async () => {
  const { folder, config } = project();
  await build(config());
  const server = await preview(config());
  onTestFinished(() => server.close());
  const site = await visit(server.resolvedUrls!.local[0]);
  await site.shows("h1", "there");
  await site.shows("p", "42x");

  const assets = join(folder, "site/dist/assets");
  const text = readdirSync(assets).map((name) => readFileSync(join(assets, name), "latin1"));
  expect(text.join("").match(/vite:|mote:|sessionStorage|Mote warning|sourceMappingURL/)).toBe(
    null,
  );
});

test("the plugin takes its budget from mote.config.ts", async () => {
  const folder = tempFolder({
    "index.html": indexPage(),
    "assembly/index.ts": 'console.log("started");',
    "mote.config.ts": "export default { budget: 120 };",
  });
  await expect(
    build({ root: folder, configFile: false, logLevel: "silent", plugins: [mote()] }),
  ).rejects.toThrow("the budget is 120 bytes");
});
