import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";

export interface Server {
  /** Ends with a slash. */
  url: string;
  close(): void;
}

/** Serves a folder on a free loopback port, cross-origin isolated so that memory can be measured. */
export async function serveIsolated(folder: string): Promise<Server> {
  const server = createServer(
    sirv(folder, {
      dev: true,
      setHeaders(response) {
        response.setHeader("cross-origin-opener-policy", "same-origin");
        response.setHeader("cross-origin-embedder-policy", "require-corp");
        // Keeps each load cold, with no compiled code left from the last.
        response.setHeader("cache-control", "no-store");
      },
    }),
  );
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
