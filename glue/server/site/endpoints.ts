// A `.ts` file among the pages.
import { PLAIN_HEADERS, Refusal } from "./base/endings.js";
import type { Route } from "./manifest.js";
import { Prepared } from "./prepared.js";
import { codeOf, functionIn } from "./server-code.js";
import type { SocketHandlers } from "./base/types.js";
import type { Visit } from "./visit.js";

export const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

function responseFor(value: unknown): Response {
  if (value === undefined) return new Response(null, { status: 204 });
  if (typeof value === "string") return Prepared.of(value, 200, PLAIN_HEADERS);
  if (value instanceof Blob) return new Response(value);
  if (
    value instanceof Uint8Array ||
    value instanceof ArrayBuffer ||
    value instanceof ReadableStream
  ) {
    const headers = { "content-type": "application/octet-stream" };
    return new Response(value as ArrayBuffer, { headers });
  }
  return Prepared.of(JSON.stringify(value) ?? "", 200, { "content-type": "application/json" });
}

export async function answerEndpoint(route: Route, visit: Visit): Promise<Response> {
  const code = await codeOf(route);
  const { accept } = visit.connection;
  if (accept) {
    if (!code.socket) throw new Refusal(404, "No socket is at this path.");
    accept(code.socket as SocketHandlers, visit);
    return new Response(null);
  }
  const { method } = visit.incoming;
  const nameFor = (asked: string): string => (asked === "HEAD" && !code.HEAD ? "GET" : asked);
  const handler = METHODS.includes(method) && functionIn(code, nameFor(method), route);
  if (!handler) {
    const allow = METHODS.filter((other) => code[nameFor(other)]).join(", ");
    if (code.socket && !allow) throw new Refusal(426, "This path takes only a WebSocket.");
    throw new Refusal(405, undefined, { allow });
  }
  const result = await handler(visit);
  return result instanceof Response ? result : visit.complete(responseFor(result), visit.status);
}
