import { expect, onTestFinished, test } from "vitest";
import { fileListener, listen, openPage } from "./index.js";

const DOWNLOADS = {
  "at the top level": 'await fetch("/held")',
  "in a promise": 'fetch("/held")',
  "in its body": 'fetch("/held?begun").then((response) => response.arrayBuffer())',
  "and logged": 'fetch("/held").catch(console.error)',
};

test.each(Object.keys(DOWNLOADS))(
  "a download cut short by leaving, %s, is no error",
  async (how) => {
    let isAsked = false;
    const files = {
      "index.html": `<!doctype html><script type="module">${DOWNLOADS[how]}</script>`,
    };
    const answer = fileListener((path) => files[path]);
    const server = await listen((request, response) => {
      if (!request.url.startsWith("/held")) return answer(request, response);
      if (request.url.endsWith("begun")) response.write(Buffer.alloc(4096));
      isAsked = true;
    });
    onTestFinished(server.close);
    const { page, errors, close } = await openPage();
    onTestFinished(close);
    await page.goto(server.url, { waitUntil: "commit" });
    await expect.poll(() => isAsked, { timeout: 15_000 }).toBe(true);
    await page.goto("about:blank");
    // A round trip lets the last messages arrive.
    await page.evaluate("0");
    expect(errors).toEqual([]);
  },
);
