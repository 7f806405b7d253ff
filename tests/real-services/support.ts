import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { SERVICE_PACKAGES, findProgram } from "../../scripts/system-services.js";

/** The path of a service's program. */
export function program(name: keyof typeof SERVICE_PACKAGES): string {
  const file = findProgram(name);
  if (file) return file;
  throw new Error(
    `${name} is not installed. Run "node lib/scripts/install-services.js", ` +
      `or install Debian's package ${SERVICE_PACKAGES[name]}.`,
  );
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Options of `spawn` for a program that refuses to run as root. */
export function unprivileged(): { uid?: number; gid?: number } {
  if (process.getuid() !== 0) return {};
  const id = (flag: string) => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}

export function serviceFolder(name: string, owner: { uid?: number; gid?: number } = {}) {
  const folder = mkdtempSync(join(tmpdir(), `mote-${name}-`));
  if (owner.uid) chownSync(folder, owner.uid, owner.gid);
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true }) };
}

export function isListening(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, "127.0.0.1", () => (socket.destroy(), resolve(true)));
    socket.on("error", () => resolve(false));
  });
}

/** Runs a server in the foreground until `isReady`, and gives the function that stops it. */
export async function startDaemon(file, args, { isReady, signal = "SIGTERM", ...options }) {
  const child = spawn(file, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
  let output = "";
  let isRunning = true;
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  child.on("error", (error) => (output += error));
  const ended = new Promise((resolve) => child.on("close", resolve));
  void ended.then(() => (isRunning = false));
  const kill = () => child.kill(signal);
  process.on("exit", kill);
  const stop = async () => {
    process.off("exit", kill);
    kill();
    await ended;
  };
  for (const deadline = Date.now() + 60_000; !(await isReady()); await sleep(50)) {
    if (isRunning && Date.now() < deadline) continue;
    await stop();
    throw new Error(`${file} did not start:\n${output}`);
  }
  return stop;
}
