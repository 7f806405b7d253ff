import { describe, expect, onTestFinished, test } from "vitest";
import { buildFixture, fileListener, listen, modes, openPage } from "../support/index.js";

const STRICT_POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

describe.each(modes)("the loader (%s)", (mode) => {
  /** Opens the app from a sub-path, and gives the first thing that it logs or throws. */
  async function load(answerWasm, policy = STRICT_POLICY) {
    const { wasm, glue } = await buildFixture("fixtures/starts.ts", { debug: mode === "debug" });
    const files = {
      "deep/path/index.html": '<!doctype html><script type="module" src="app.js"></script>',
      "deep/path/app.js": glue,
    };
    const serveFiles = fileListener((path) => files[path], { "content-security-policy": policy });
    const server = await listen((request, response) => {
      if (request.url === "/deep/path/app.wasm") answerWasm(response, wasm);
      else serveFiles(request, response);
    });
    const { page, close } = await openPage();
    onTestFinished(() => Promise.all([close(), server.close()]));
    const outcome = new Promise((resolve) => {
      page.on("console", (message) => message.type() === "log" && resolve(message.text()));
      page.on("pageerror", (error) => resolve(error.message.replace(server.url, "<origin>/")));
    });
    await page.goto(`${server.url}deep/path/`);
    return outcome;
  }

  const reply = (status, type, body?) => (response, wasm) =>
    response.writeHead(status, { "content-type": type }).end(body ?? wasm);

  test.each(["application/wasm", "text/plain"])("starts wasm served as %s", async (type) => {
    expect(await load(reply(200, type))).toBe("started");
  });

  test.each([
    ["an HTML page", reply(200, "text/html", "<!doctype html>"), /200 text\/html/],
    ["a 404", reply(404, "text/plain", "Not found"), /404/],
    ["a dropped connection", (response) => response.destroy(), /Failed to fetch|NetworkError/],
  ])("names the URL and the cause for %s", async (_, answer, cause) => {
    const message = await load(answer);
    expect(message).toContain("<origin>/deep/path/app.wasm");
    expect(message).toMatch(cause);
  });

  test("names a policy that forbids wasm", async () => {
    const message = await load(reply(200, "application/wasm"), "script-src 'self'");
    expect(message).toMatch(/app\.wasm.*(Content Security Policy|blocked by CSP)/i);
  });
});
