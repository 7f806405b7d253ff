// Serves `dist/client`. Its files are read once, so no request is ever turned into a path.
import { createHash } from "node:crypto";
import { readFile, readdir } from "node:fs/promises";
import { join } from "node:path";
import { lookup } from "mrmime";
import type { ServerApp } from "./types.js";
import { requestedURL } from "./urls.js";

interface Asset {
  bytes: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** The build names these after their content. */
const HASHED = /^\/assets\/.*-[\w-]{8}\.\w+$/;

function headersFor(path: string, bytes: Uint8Array): Record<string, string> {
  const type =
    lookup(path) ?? (path.endsWith(".ico") ? "image/x-icon" : "application/octet-stream");
  return {
    "content-type": type.startsWith("text/") ? `${type}; charset=utf-8` : type,
    "cache-control": HASHED.test(path) ? "public, max-age=31536000, immutable" : "no-cache",
    etag: `"${createHash("sha256").update(bytes).digest("base64url").slice(0, 22)}"`,
    "x-content-type-options": "nosniff",
  };
}

async function collect(folder: string, prefix: string, assets: Map<string, Asset>): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (entry.name.startsWith(".") && entry.name != ".well-known") continue;
    const path = `${prefix}/${entry.name.normalize()}`;
    if (entry.isDirectory()) await collect(join(folder, entry.name), path, assets);
    if (!entry.isFile()) continue;
    const bytes = await readFile(join(folder, entry.name));
    assets.set(path, { bytes, headers: headersFor(path, bytes) });
  }
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path).normalize();
  } catch {
    return path;
  }
}

/** A proxy or a framework may have taken `base` off the path already. */
export async function loadAssets(folder: string, base = "/"): Promise<ServerApp["asset"]> {
  const assets = new Map<string, Asset>();
  await collect(folder, "", assets).catch((error: NodeJS.ErrnoException) => {
    // An app with no script and no styles has no files.
    if (error.code != "ENOENT" || error.path != folder) throw error;
  });
  const prefix = decoded(base);
  const find = (path: string): Asset | undefined =>
    (path.startsWith(prefix) && assets.get(path.slice(prefix.length - 1))) || assets.get(path);
  return (input) => {
    const url = requestedURL(input);
    const asset = url && find(decoded(url.pathname));
    if (!asset) return undefined;
    const { bytes, headers } = asset;
    const known = typeof input == "object" && "headers" in input && input.headers;
    return known && known.get?.("if-none-match")?.includes(headers.etag)
      ? new Response(null, { status: 304, headers: { ...headers } })
      : new Response(bytes, { headers: { ...headers } });
  };
}
