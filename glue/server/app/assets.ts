// Answers for the files of `dist/client`.
import { lookup } from "mrmime";
import { readAssetFiles, type AssetFiles, type Content } from "./asset-files.js";
import { type Respond, respondPlainly } from "./output.js";
import type { ServerApp } from "./types.js";
import { requestedURL } from "./urls.js";

/** The build names these after their content. */
const HASHED = /^\/assets\/.*-[\w-]{8}\.\w+$/;

/** The better one is first. */
const ENCODINGS = { br: ".br", gzip: ".gz" };

/** Reads a header of the request. */
type Asked = (name: string) => string | null | undefined;

function headersFor(path: string): Record<string, string> {
  const type =
    lookup(path) ?? (path.endsWith(".ico") ? "image/x-icon" : "application/octet-stream");
  return {
    "content-type": type.startsWith("text/") ? `${type}; charset=utf-8` : type,
    "cache-control": HASHED.test(path) ? "public, max-age=31536000, immutable" : "no-cache",
    "accept-ranges": "bytes",
    "x-content-type-options": "nosniff",
  };
}

/** The one of `offered` that an `Accept-Encoding` likes best, unless it would rather have none. */
function chooseEncoding(offered: string[], header: string): string | undefined {
  const weights = new Map<string, number>();
  for (const item of header.toLowerCase().split(",")) {
    weights.set(item.split(";")[0].trim(), Number(/;\s*q\s*=([^;]*)/.exec(item)?.[1] ?? 1) || 0);
  }
  const weight = (name: string): number => weights.get(name) ?? weights.get("*") ?? 0;
  const best = offered.toSorted((a, b) => weight(b) - weight(a))[0];
  return weight(best) > 0 && weight(best) >= weight("identity") ? best : undefined;
}

/** Nothing means the whole file, which is also a right answer to several ranges or a malformed one. */
function rangeOf(asked: Asked, { size, etag }: Content): [start: number, end: number] | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(asked("range") ?? "") ?? [];
  if ((!first && !last) || (asked("if-range") ?? etag) != etag) return undefined;
  if (!first) return [Math.max(0, size - Number(last)), size];
  if (last && Number(last) < Number(first)) return undefined;
  return [Number(first), last ? Math.min(Number(last) + 1, size) : size];
}

function answer(
  files: AssetFiles,
  path: string,
  asked: Asked,
  respond: Respond,
): Response | undefined {
  const headers = headersFor(path);
  const endings: Record<string, string> = ENCODINGS;
  const offered = Object.keys(endings).filter((name) => files.has(path + endings[name]));
  if (offered.length) headers.vary = "accept-encoding";
  const encoding = !asked("range") && chooseEncoding(offered, asked("accept-encoding") ?? "");
  const content = files.get(encoding ? path + endings[encoding] : path)!();
  if (!content) return undefined;
  const { size, etag } = content;
  headers.etag = etag;
  const known = asked("if-none-match");
  if (known == "*" || known?.includes(etag)) return new Response(null, { status: 304, headers });

  const range = rangeOf(asked, content);
  const [start, end] = range ?? [0, size];
  if (range && start >= end) {
    return new Response(null, { status: 416, headers: { "content-range": `bytes */${size}` } });
  }
  if (range) headers["content-range"] = `bytes ${start}-${end - 1}/${size}`;
  if (encoding) headers["content-encoding"] = encoding;
  headers["content-length"] = `${end - start}`;
  const status = range ? 206 : 200;
  const body = content.read(start, end);
  return body instanceof Uint8Array
    ? respond(body, status, headers)
    : new Response(body, { status, headers });
}

function decoded(path: string): string {
  if (!path.includes("%")) return path;
  try {
    return decodeURIComponent(path).normalize();
  } catch {
    return path;
  }
}

/** For a site, where a folder's `index.html` stands for the folder. `base` has a slash at each end. */
export function siteAssets(
  files: AssetFiles,
  base: string,
  respond: Respond = respondPlainly,
): (request: Request, url?: URL) => Response | undefined {
  const prefix = decoded(base);
  return (request, { pathname, search } = new URL(request.url)) => {
    const whole = decoded(pathname);
    if (!whole.startsWith(prefix)) return undefined;
    const path = whole.slice(prefix.length - 1) + (whole.endsWith("/") ? "index.html" : "");
    if (files.has(path)) return answer(files, path, (name) => request.headers.get(name), respond);
    if (!files.has(`${path}/index.html`)) return undefined;
    // The relative links of that page need the slash.
    return new Response(null, { status: 308, headers: { location: `${pathname}/${search}` } });
  };
}

/** A proxy or a framework may have taken `base` off the path already. */
export async function loadAssets(folder: string, base = "/"): Promise<ServerApp["asset"]> {
  const files = await readAssetFiles(folder);
  const prefix = decoded(base);
  return (input) => {
    const url = requestedURL(input);
    if (!url) return undefined;
    const whole = decoded(url.pathname);
    const inner = whole.slice(prefix.length - 1);
    const path = whole.startsWith(prefix) && files.has(inner) ? inner : whole;
    if (!files.has(path)) return undefined;
    const headers = typeof input == "object" && "headers" in input ? input.headers : undefined;
    return answer(files, path, (name) => headers?.get?.(name), respondPlainly);
  };
}
