import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";
import { runExampleServer } from "./example-server.js";
import { examplesFolder, hasServer, isPrerendered, listExamples } from "./examples.js";

const HOST = "127.0.0.1";
const DEFAULT_PORT = 8080;
const HTML = "text/html; charset=utf-8";

const examples = new Map<string, RequestListener>();
for (const name of listExamples()) {
  const dist = join(examplesFolder, name, "dist");
  if (hasServer(name)) examples.set(name, leadTo(await runExampleServer(name)));
  else if (isPrerendered(name)) examples.set(name, leadTo(await servePrerendered(dist)));
  else examples.set(name, sirv(dist, { dev: true }));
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
      response.writeHead(404, { "content-type": HTML });
      response.end(existsSync(notFound) ? readFileSync(notFound) : "");
    },
  });
  const site = createServer(files).listen(0, HOST).unref();
  await once(site, "listening");
  return `http://${HOST}:${(site.address() as AddressInfo).port}`;
}

const INDEX_PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Mote examples</title>
<h1>Mote examples</h1>
<ul>
${[...examples.keys()].map((name) => `<li><a href="${name}/">${name}</a></li>`).join("\n")}
</ul>
</html>
`;

const server = createServer((request, response) => {
  const [, name = "", rest = ""] = /^\/([^/?]*)(.*)/.exec(request.url ?? "") ?? [];
  const serveExample = examples.get(name);
  if (!name) {
    response.writeHead(200, { "content-type": HTML }).end(INDEX_PAGE);
  } else if (!serveExample) {
    // Browsers ask for an icon by themselves, and would log a 404 as an error.
    response.writeHead(name === "favicon.ico" ? 204 : 404).end();
  } else if (!rest.startsWith("/")) {
    // An example's URLs are relative, so its address has to end with a slash.
    response.writeHead(302, { location: `/${name}/${rest}` }).end();
  } else {
    request.url = rest;
    serveExample(request, response);
  }
});

server.on("listening", () => {
  const { port } = server.address() as AddressInfo;
  console.log(`\nThe examples are at http://${HOST}:${port}/`);
});
server.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EADDRINUSE" && !process.env.PORT) {
    server.listen(0, HOST);
  } else {
    console.error(`Cannot serve the examples: ${error.message}`);
    process.exitCode = 1;
  }
});
server.listen(Number(process.env.PORT || DEFAULT_PORT), HOST);
