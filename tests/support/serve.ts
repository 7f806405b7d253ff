import { readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export interface Server {
  /** Ends with a slash. */
  url: string;
  close(): Promise<void>;
}

export type Content = string | Uint8Array;

/** Listens on a free loopback port. */
export async function listen(listener: RequestListener): Promise<Server> {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

/** Answers with what `read` gives for a path, which has no leading slash. */
export function fileListener(
  read: (path: string) => Content | undefined,
  headers: Record<string, string> = {},
): RequestListener {
  return (request, response) => {
    const { pathname } = new URL(request.url!, "http://127.0.0.1");
    const path = decodeURIComponent(pathname.replace(/\/$/, "/index.html").slice(1));
    const content = read(path);
    // The browser asks for an icon by itself, and would log a 404 as an error.
    if (content === undefined) response.writeHead(path === "favicon.ico" ? 204 : 404).end();
    else {
      const type = TYPES[extname(path)] ?? "application/octet-stream";
      response.writeHead(200, { "content-type": type, ...headers }).end(content);
    }
  };
}

/** Reads from a folder, for {@link fileListener}. */
export function folderReader(folder: string): (path: string) => Content | undefined {
  return (path) => {
    try {
      return readFileSync(join(folder, path));
    } catch {
      return undefined;
    }
  };
}

export function serveFolder(folder: string, headers?: Record<string, string>): Promise<Server> {
  return listen(fileListener(folderReader(folder), headers));
}
