import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { fileListener, folderReader, listen, moteDom, openPage } from "../support/index.js";

export async function build(folder, ...flags) {
  const { status, output } = await moteDom(folder, "build", ...flags);
  expect(status, output).toBe(0);
  return output;
}

export async function failure(folder, ...flags) {
  const { status, output } = await moteDom(folder, "build", ...flags);
  expect(status, output).toBe(1);
  return output;
}

/** The files under a folder, with hashes taken out of their names. */
export function listFiles(folder) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll("\\", "/").replace(/^(.*assets\/\w+)-[\w-]{8}\./, "$1."))
    .sort();
}

export function readText(...path) {
  return readFileSync(join(...path), "utf8");
}

/** Serves `dist` under `base` as a static host does: it adds a folder's slash, and shows 404.html. */
export function staticHost(dist, base = "/") {
  const read = folderReader(dist);
  const inBase = (path) =>
    `/${path}`.startsWith(base) ? read(path.slice(base.length - 1)) : undefined;
  const files = fileListener(inBase);
  return listen((request, response) => {
    const { pathname, search } = new URL(request.url, "http://127.0.0.1");
    const path = decodeURIComponent(pathname.slice(1));
    const hasIndex = inBase(`${path.replace(/\/$/, "")}/index.html`.replace(/^\//, ""));
    if (hasIndex && !pathname.endsWith("/")) {
      response.writeHead(301, { location: `${pathname}/${search}` }).end();
    } else if (hasIndex || inBase(path) || path === "favicon.ico") files(request, response);
    else response.writeHead(404, { "content-type": "text/html" }).end(read("404.html"));
  });
}

/** A page that notes each element which leaves the body. Both end with the test. */
export async function watchedVisit(server) {
  const watched = await openPage();
  onTestFinished(() => Promise.all([watched.close(), server.close()]));
  await watched.page.addInitScript(watchRemovals);
  return watched;
}

/** Runs in a page. */
function watchRemovals() {
  window.removed = [];
  new MutationObserver((records) => {
    // The server's style elements give way to constructed sheets.
    const nodes = records
      .filter(({ target }) => target !== document.head)
      .flatMap(({ removedNodes }) => [...removedNodes]);
    window.removed.push(...nodes.filter((node) => node.localName).map((node) => node.localName));
  }).observe(document, { childList: true, subtree: true });
}
