// What the tests of the proxies share: the guestbook, and the configuration in the manual.
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { packageRoot } from "../../tools/package-root.js";
import { PATIENCE, run } from "../site/processes.js";
import { commandFile } from "../../scripts/examples.js";
import { moteDom, tempFolder, writeFiles } from "../support/cli.js";

const ACCOUNT = { name: "ada", password: "correct horse battery" };

/** The block of that language in docs/deployment.md, with this test's addresses in it. */
export function documented(language: string, replacements: Record<string, string>): string {
  const manual = readFileSync(join(packageRoot, "docs/deployment.md"), "utf8");
  let block = manual.split(`\`\`\`${language}\n`)[1].split("```")[0];
  for (const [shown, used] of Object.entries(replacements)) {
    expect(block).toContain(shown);
    block = block.replace(shown, used);
  }
  return block;
}

/** Builds the guestbook with `files` added, and gives the function that starts a process of it. */
export async function buildGuestbook(files = {}) {
  const root = tempFolder();
  const filter = (path: string) => !/guestbook\/(dist|data|node_modules)$/.test(path);
  cpSync(join(packageRoot, "web/guestbook"), root, { recursive: true, filter });
  writeFiles(root, files);
  mkdirSync(join(root, "node_modules"));
  symlinkSync(packageRoot, join(root, "node_modules/mote-dom"));
  const built = await moteDom(root, "build", "--debug");
  expect(built.status, built.output).toBe(0);
  const adding = run([process.execPath, commandFile, "password", ACCOUNT.name], { cwd: root });
  adding.child.stdin.end(`${ACCOUNT.password}\n`);
  expect(await adding.exited, adding.output()).toBe(0);

  return async (variables) => {
    const shared = { cwd: root, TRUST_PROXY: "1", MOTE_SECRET: "8d1f0c7b52e94a36".repeat(4) };
    const server = run([process.execPath, "dist/server.mjs"], { ...shared, ...variables });
    return { ...server, origin: await server.ready() };
  };
}

/** Logs in through the form, and then asks as that browser would. */
export async function logIn(origin: string) {
  const headers = { origin, cookie: "" };
  const post = (path: string, fields, more = {}) =>
    fetch(origin + path, {
      method: "POST",
      body: new URLSearchParams(fields),
      headers: { ...headers, ...more },
      redirect: "manual",
    });
  const response = await post("/login", ACCOUNT);
  expect(response.status).toBe(303);
  headers.cookie = response.headers.getSetCookie()[0].split(";")[0];

  async function listen(path: string) {
    const socket = new WebSocket(origin + path, { headers });
    onTestFinished(() => socket.terminate());
    let heard = "";
    socket.on("message", (data) => (heard += data));
    await once(socket, "open");
    return (text: string) => expect.poll(() => heard, PATIENCE).toContain(text);
  }
  const get = (url: string) => fetch(new URL(url, origin), { headers, redirect: "manual" });
  return { get, post, listen };
}
