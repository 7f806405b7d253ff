import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join, sep } from "node:path";
import { lookup } from "mrmime";
import { decodePart } from "../../glue/shared/route-addresses.js";
import type { TestBundle } from "./page-bundle.js";

/** Serves a bundle on a free loopback port. Every address that is no file shows the page. */
export async function serveBundle(bundle: TestBundle): Promise<{ origin: string; close(): void }> {
  const server = createServer((request, response) => {
    const [address] = request.url!.split("?");
    const path = decodePart(
      address.slice(address.startsWith(bundle.base) ? bundle.base.length : 1),
    );
    const content = bundle.assets.get(path) ?? publicFile(bundle.root, path);
    if (content !== undefined) {
      response.setHeader("content-type", lookup(path) ?? "application/octet-stream").end(content);
    } else if (request.headers.accept?.includes("text/html")) {
      response.setHeader("content-type", "text/html; charset=utf-8").end(bundle.page);
    } else {
      response.writeHead(404).end();
    }
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

function publicFile(root: string, path: string): Buffer | undefined {
  const folder = join(root, "public") + sep;
  const file = join(folder, path);
  try {
    return file.startsWith(folder) ? readFileSync(file) : undefined;
  } catch {
    return undefined;
  }
}
