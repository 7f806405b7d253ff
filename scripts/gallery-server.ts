// Answers for the gallery at the root, and for each example under its name.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";
import { runExampleServer } from "./example-server.js";
import { hasServer, isPrerendered } from "./examples.js";
import { describeExamples } from "./gallery-data.js";

export const HOST = "127.0.0.1";

/** Takes the gallery's `dist/`, and that of each example by name. */
export async function galleryListener(
  galleryDist: string,
  dists: ReadonlyMap<string, string>,
): Promise<RequestListener> {
  const serveGallery = sirv(galleryDist, { dev: true });
  const data = JSON.stringify(describeExamples(dists));
  const examples = new Map<string, RequestListener>();
  for (const [name, dist] of dists) examples.set(name, await exampleListener(name, dist));

  return (request, response) => {
    const [, name = "", rest = ""] = /^\/([^/?]*)(.*)/.exec(request.url ?? "") ?? [];
    const serveExample = examples.get(name);
    if (name === "examples.json") {
      response.writeHead(200, { "content-type": "application/json" }).end(data);
    } else if (name === "favicon.ico") {
      // Browsers ask for an icon by themselves, and would log a 404 as an error.
      response.writeHead(204).end();
    } else if (!serveExample) {
      serveGallery(request, response);
    } else if (!rest.startsWith("/")) {
      // An example's URLs are relative, so its address has to end with a slash.
      response.writeHead(302, { location: `/${name}/${rest}` }).end();
    } else {
      request.url = rest;
      serveExample(request, response);
    }
  };
}

async function exampleListener(name: string, dist: string): Promise<RequestListener> {
  if (hasServer(name)) return leadTo(await runExampleServer(name, dist));
  if (isPrerendered(name)) return leadTo(await servePrerendered(dist));
  return sirv(dist, { dev: true });
}

/** A site's links start at the root, so it gets a port of its own. */
function leadTo(origin: string): RequestListener {
  return (request, response) => response.writeHead(302, { location: origin + request.url }).end();
}

async function servePrerendered(dist: string): Promise<string> {
  const notFound = join(dist, "404.html");
  const files = sirv(dist, {
    dev: true,
    onNoMatch(_request, response) {
      response.writeHead(404, { "content-type": "text/html; charset=utf-8" });
      response.end(existsSync(notFound) ? readFileSync(notFound) : "");
    },
  });
  const site = createServer(files).listen(0, HOST).unref();
  await once(site, "listening");
  return `http://${HOST}:${(site.address() as AddressInfo).port}`;
}
