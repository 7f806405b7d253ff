// Runs a site's server as a process of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "rolldown";
import { expect, onTestFinished } from "vitest";
import { userEnvironment } from "../support/cli.js";

export const PATIENCE = { timeout: 20_000 };

/** Writes what a build would, for fixtures/served.ts. */
export async function bundleServed(dist: string) {
  await build({
    input: join(import.meta.dirname, "fixtures/served.ts"),
    platform: "node",
    logLevel: "silent",
    transform: { define: { __dirname: "import.meta.dirname" } },
    output: { dir: dist, entryFileNames: "server.mjs", chunkFileNames: "server/[name].mjs" },
  });
  const wasm = "node-sqlite3-wasm.wasm";
  const driver = createRequire(import.meta.url).resolve("node-sqlite3-wasm");
  copyFileSync(join(driver, "..", wasm), join(dist, "server", wasm));
}

/** Lasts until the test ends. `ready` gives the address that it prints. */
export function run([command, ...args]: string[], { cwd = undefined, ...variables } = {}) {
  const child = spawn(command, args, {
    cwd,
    env: { ...userEnvironment(), PORT: "0", ...variables },
  });
  const exited = once(child, "close").then(([code]) => code);
  onTestFinished(async () => void (child.kill("SIGKILL"), await exited));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const prints = (text: string | RegExp) => expect.poll(() => output, PATIENCE).toMatch(text);
  const ready = async () => {
    await prints(/listens at .*\n/);
    return /listens at (.*)/.exec(output)[1].replace(/\/$/, "");
  };
  return { child, exited, prints, ready, output: () => output };
}

/** Unlike fetch, this sends the path as it is, and does not unpack the body. */
export function ask(origin: string, path: string, options = {}, body?: string) {
  const { hostname: host, port } = new URL(origin);
  const place = origin.startsWith("unix:") ? { socketPath: origin.slice(5) } : { host, port };
  return new Promise((resolve, reject) => {
    const sent = request({ ...place, path, agent: false, ...options }, (response) => {
      const { statusCode: status, headers } = response;
      response.toArray().then((chunks) => {
        const bytes = Buffer.concat(chunks);
        resolve({ status, headers, bytes, text: bytes.toString() });
      }, reject);
    });
    sent.on("error", reject).end(body);
  });
}

/** A bare connection. `closed` gives all that it has received. */
export function dial(origin: string, text: string) {
  const { hostname, port } = new URL(origin);
  const socket = connect(Number(port), hostname);
  onTestFinished(() => void socket.destroy());
  let received = "";
  socket.on("data", (chunk) => (received += chunk.toString("latin1"))).on("error", () => {});
  socket.write(text);
  const closed = new Promise<string>((resolve) => socket.on("close", () => resolve(received)));
  const gets = (text: string) => expect.poll(() => received, PATIENCE).toContain(text);
  return { socket, closed, gets };
}
