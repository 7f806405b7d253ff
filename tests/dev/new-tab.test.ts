import { expect, test } from "vitest";
import { tempFolder, writeFiles } from "../support/index.js";
import { PATIENT, counter, greetingsOf, serve } from "./support.js";

test("an edit with no tab open reloads a tab that was loading, and not one opened later", async () => {
  const root = tempFolder({
    "index.html": '<div id="app"></div><script type="module" src="/assembly/index.ts"></script>',
    "assembly/index.ts": counter('"One"'),
  });
  const { url, output } = await serve(root, "dev");
  const compiles = () => output().split("Compiled assembly/index.ts").length;
  const edit = async (title) => {
    const before = compiles();
    writeFiles(root, { "assembly/index.ts": counter(title) });
    await expect.poll(compiles, PATIENT).toBeGreaterThan(before);
  };

  await edit('"Two"');
  await fetch(`${url}@vite/client`);
  expect(await greetingsOf(url)).toEqual(["connected"]);

  await fetch(`${url}@vite/client`);
  await edit('"Three"');
  expect(await greetingsOf(url)).toEqual(["connected", "full-reload"]);
});
