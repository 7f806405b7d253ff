// The module "mote-dom/server".
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { ServerResponse } from "node:http";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { loadAssets } from "./assets.js";
import { type BuiltPage, createApp } from "./create-app.js";
import type { AppOptions, ServerApp } from "./types.js";

export type {
  AppOptions,
  ComponentOptions,
  ComponentParts,
  RenderOptions,
  ServerApp,
} from "./types.js";

async function readBuilt(file: string): Promise<string> {
  try {
    return await readFile(file, "utf8");
  } catch (cause) {
    if (!/^ENO(ENT|TDIR)$/.test(`${(cause as NodeJS.ErrnoException).code}`)) throw cause;
    const advice = "Pass the dist folder that mote-dom build --server writes, and run that first.";
    throw new Error(`There is no ${file}. ${advice}`, { cause });
  }
}

function parsePage(text: string, file: string): BuiltPage {
  try {
    const page = JSON.parse(text.replace(/^\uFEFF/, "")) as BuiltPage;
    if (typeof page.html == "string") return page;
  } catch {
    // The message below says all that the user can act on.
  }
  throw new Error(`${file} is damaged. In the app's folder, run mote-dom build --server.`);
}

/** Loads the folder that `mote-dom build --server` wrote. Do it once, and render many times. */
export async function loadApp(distFolder: string | URL, options?: AppOptions): Promise<ServerApp> {
  const isURL = distFolder instanceof URL || distFolder.startsWith("file:");
  const folder = isURL ? fileURLToPath(distFolder) : resolve(distFolder);
  const moduleFile = join(folder, "server", "app.mjs");
  const pageFile = join(folder, "server", "page.json");
  // Node keeps one module for each URL, so this lets a later call see a later build.
  const version = createHash("sha256")
    .update(await readBuilt(moduleFile))
    .digest("hex");
  const page = parsePage(await readBuilt(pageFile), pageFile);
  const url = `${pathToFileURL(moduleFile).href}?${version.slice(0, 12)}`;
  const module = (await import(/* @vite-ignore */ url)) as { default: unknown };
  const app = createApp(module.default, page, options);
  return { ...app, asset: await loadAssets(join(folder, "client"), page.base) };
}

/** Answers a request of `node:http`, or of Express, with a response from `render` or `asset`. */
export async function send(response: Response, target: ServerResponse): Promise<void> {
  const body = new Uint8Array(await response.arrayBuffer());
  target.statusCode = response.status;
  for (const [name, value] of response.headers) {
    if (name == "set-cookie") target.appendHeader(name, value);
    else target.setHeader(name, value);
  }
  target.end(body);
}
