import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { examplesFolder, listExamples } from "./examples.js";
import { HOST, galleryListener } from "./gallery-server.js";

const DEFAULT_PORT = 8080;
const GALLERY = "gallery";

const distOf = (name: string): string => join(examplesFolder, name, "dist");
const shown = listExamples().filter((name) => name !== GALLERY);
const dists = new Map(shown.map((name) => [name, distOf(name)]));
const server = createServer(await galleryListener(distOf(GALLERY), dists));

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
