// Where the server listens.
import { once } from "node:events";
import { chmod, lstat, stat, unlink } from "node:fs/promises";
import { connect, type AddressInfo, type Server } from "node:net";
import { dirname, resolve } from "node:path";
import type { Environment } from "../base/settings.js";

export type Address = { host: string; port: number } | { path: string; mode: number };

/** The system cuts a longer path short without a word. */
const MAX_PATH_BYTES = process.platform === "linux" ? 107 : 103;

const CAUSES: Record<string, string> = {
  EADDRINUSE: "it is in use",
  EACCES: "this user is not allowed to",
  EADDRNOTAVAIL: "HOST is no address of this machine",
  ENOTFOUND: "HOST is no known name",
  EAI_AGAIN: "HOST is no known name",
};

export function addressFrom({ HOST, PORT, SOCKET_PATH, SOCKET_MODE }: Environment): Address {
  if (SOCKET_PATH) {
    const path = resolve(SOCKET_PATH);
    if (Buffer.byteLength(path) > MAX_PATH_BYTES) {
      throw new Error(`SOCKET_PATH may have at most ${MAX_PATH_BYTES} bytes: ${path}`);
    }
    if (SOCKET_MODE && !/^0?[0-7]{3}$/.test(SOCKET_MODE)) {
      throw new Error(
        `SOCKET_MODE must be octal, such as 660, not ${JSON.stringify(SOCKET_MODE)}.`,
      );
    }
    // As with a port on loopback, any user may connect.
    return { path, mode: parseInt(SOCKET_MODE || "666", 8) };
  }
  const port = PORT?.trim() || "3000";
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    throw new Error(`PORT must be a number from 0 to 65535, not ${JSON.stringify(PORT)}.`);
  }
  const host = HOST?.trim().replace(/^\[(.*)\]$/, "$1") || "127.0.0.1";
  if (!/^([\w.-]+|[\da-f.]*:[\da-f.]*:[\da-f:.]*(%.+)?)$/i.test(host)) {
    throw new Error(`HOST must be only a name or an IP address, not ${JSON.stringify(HOST)}.`);
  }
  return { host, port: Number(port) };
}

/** A server that was killed leaves its socket's file behind. */
async function removeIfStale(path: string): Promise<void> {
  if (!(await stat(dirname(path)).catch(() => undefined))) {
    throw new Error(`there is no folder ${dirname(path)}`);
  }
  const found = await lstat(path).catch(() => undefined);
  if (!found) return;
  if (!found.isSocket()) throw new Error("a file that is no socket is there");
  const probe = connect(path);
  const failure = await once(probe, "connect").catch(({ code }: NodeJS.ErrnoException) => code);
  probe.destroy();
  if (failure === "ECONNREFUSED") await unlink(path);
}

/** Gives the URL of `base`, to show. */
export async function listen(server: Server, address: Address, base: string): Promise<string> {
  try {
    if ("path" in address) {
      await removeIfStale(address.path);
      await once(server.listen(address.path), "listening");
      await chmod(address.path, address.mode);
      return `unix:${address.path}`;
    }
    await once(server.listen(address), "listening");
    const host = address.host.includes(":") ? `[${address.host}]` : address.host;
    return `http://${host}:${(server.address() as AddressInfo).port}${base}`;
  } catch (cause) {
    const { code = "", message } = cause as NodeJS.ErrnoException;
    const [place, setting] =
      "path" in address
        ? [address.path, "SOCKET_PATH"]
        : [`port ${address.port} of ${address.host}`, "PORT or HOST"];
    const text = `Cannot listen on ${place}: ${CAUSES[code] ?? message}. Set another ${setting}.`;
    throw new Error(text, { cause });
  }
}
