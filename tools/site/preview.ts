import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** Runs the site that is built in `dist`, just as `node dist/server.mjs` would. */
export async function previewSite(dist: string, host?: string, port?: number): Promise<void> {
  if (host !== undefined) process.env.HOST = host;
  if (port !== undefined) process.env.PORT = String(port);
  if (host !== undefined || port !== undefined) delete process.env.SOCKET_PATH;
  // The entry listens only if it is the program.
  process.argv = [process.argv[0], join(dist, "server.mjs")];
  await import(pathToFileURL(process.argv[1]).href);
}
