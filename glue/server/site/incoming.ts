// What is known of a request before any of the site's own code sees it.
import { Refusal } from "./base/endings.js";
import type { RequestEvent, SocketHandlers } from "./base/types.js";

/** What the server that took a request knows beside it. */
export interface Connection {
  /** Of the other end. */
  address?: string;
  /** From Node's own server, whose request only looks like one, and which can send a `Prepared`. */
  isDirect?: boolean;
  /** For a request to open a WebSocket: says that it may, once the response has been given. */
  accept?(handlers: SocketHandlers, event: RequestEvent): void;
  /** Takes the place of a login. For `mote-dom render` only. */
  user?: RequestEvent["user"];
}

/** The nearest proxy adds its value last, and a visitor may have made up those before it. */
function forwarded(request: Request, name: string): string | undefined {
  return request.headers.get(`x-forwarded-${name}`)?.split(",").at(-1)!.trim() || undefined;
}

/** The URL as the browser has it. */
export function publicURL(request: Request, trustsProxy: boolean): URL {
  const url = new URL(request.url);
  if (!trustsProxy) return url;
  const protocol = forwarded(request, "proto") === "https" ? "https:" : url.protocol;
  const origin = `${protocol}//${forwarded(request, "host") ?? url.host}`;
  return URL.canParse(origin) ? new URL(new URL(origin).origin + url.pathname + url.search) : url;
}

export function clientAddress(request: Request, from: Connection, trustsProxy: boolean): string {
  return (trustsProxy && forwarded(request, "for")) || from.address || "unknown";
}

/** Whether a page of another origin made the request. A client that is no browser sends neither header. */
export function isCrossSite(request: Request, url: URL): boolean {
  const site = request.headers.get("sec-fetch-site");
  if (site) return site !== "same-origin" && site !== "none";
  const origin = request.headers.get("origin");
  return origin !== null && !(URL.canParse(origin) && new URL(origin).host === url.host);
}

/** Splits first and decodes once. Refuses what server code might take for a way out of a folder. */
export function pathParts(pathname: string): string[] {
  // `split` takes several times as long.
  const parts: string[] = [];
  for (let start = 1, end; start < pathname.length; start = end + 1) {
    end = pathname.indexOf("/", start);
    if (end < 0) end = pathname.length;
    parts.push(pathname.slice(start, end));
  }
  if (!pathname.includes("%")) return parts;
  return parts.map((part) => {
    let decoded: string;
    try {
      decoded = decodeURIComponent(part);
    } catch {
      throw new Refusal(400, "The path has a % that is no valid escape.");
    }
    if (!/(^|[/\\])\.\.([/\\]|$)|\0/.test(decoded)) return decoded;
    throw new Refusal(400, "The path holds .. or a NUL.");
  });
}

/** Reads the whole body, or refuses it as soon as it is known to be too large. */
export async function readBody(request: Request, limit: number): Promise<Uint8Array<ArrayBuffer>> {
  const tooLarge = (): Refusal =>
    new Refusal(413, `The body of a request may have at most ${limit} bytes.`);
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let length = 0;
  const reader = request.body?.getReader();
  while (reader) {
    const { done, value } = await reader.read().catch(() => {
      throw new Refusal(400, "The body of the request was cut short.");
    });
    if (done) break;
    if ((length += value.length) > limit) throw tooLarge();
    chunks.push(value);
  }
  return Buffer.concat(chunks);
}
