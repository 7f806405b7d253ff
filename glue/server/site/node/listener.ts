// Joins node:http to a function from Request to Response.
import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream } from "node:stream/web";
import { getRequestListener, type HttpBindings } from "@hono/node-server";
import { PLAIN_HEADERS, plainResponse } from "../base/endings.js";
import type { Connection } from "../incoming.js";
import { Prepared } from "../prepared.js";

export type Report = (error: unknown, url: URL) => void;

/** Gives nothing if it has taken the connection over. */
type Answer = (
  request: Request,
  connection: Connection,
  bindings: HttpBindings,
) => Promise<Response | undefined>;

/** These describe one connection, so those of a response that was fetched elsewhere are wrong here. */
const HOP_BY_HOP = new Set(["connection", "keep-alive", "transfer-encoding"]);

/** Tells the adapter that nothing is left for it to write. */
const SENT = { headers: new Headers({ "x-hono-already-sent": "true" }) };

async function sendStreamed(response: Response, outgoing: ServerResponse): Promise<void> {
  const { status, headers, body } = response;
  // Node's fetch unpacks a body, but keeps the headers of the packed one.
  const isUnpacked = response.type !== "default" && headers.has("content-encoding");
  for (const [name, value] of headers) {
    if (HOP_BY_HOP.has(name) || (isUnpacked && /^content-(encoding|length)$/.test(name))) continue;
    outgoing.appendHeader(name, value);
  }
  outgoing.statusCode = status;
  if (!body) return void outgoing.end();
  const source = Readable.fromWeb(body as ReadableStream);
  // A stream of events may have nothing to say for a long time.
  const flush = setImmediate(() => outgoing.headersSent || outgoing.flushHeaders());
  await pipeline(source, outgoing).finally(() => clearImmediate(flush));
}

function send(response: Response, outgoing: ServerResponse): Promise<void> | void {
  if (!(response instanceof Prepared)) return sendStreamed(response, outgoing);
  const { status, fields, content } = response;
  const head: (string | string[])[] = ["content-length", `${Buffer.byteLength(content)}`];
  for (const name in fields) {
    if (name !== "content-length" && !HOP_BY_HOP.has(name)) head.push(name, fields[name]);
  }
  outgoing.writeHead(status, head);
  outgoing.end(content);
}

async function sendFailure(outgoing: ServerResponse): Promise<void> {
  if (outgoing.headersSent || outgoing.destroyed) return void outgoing.destroy();
  for (const name of outgoing.getHeaderNames()) outgoing.removeHeader(name);
  // A head that Node has refused halfway leaves its message and its length behind.
  outgoing.statusMessage = "Internal Server Error";
  await send(Prepared.of(outgoing.statusMessage, 500, PLAIN_HEADERS), outgoing);
}

/** `report` hears why a response could not be sent. */
export function listenerFor(
  answer: Answer,
  report: Report,
): (incoming: IncomingMessage, outgoing: ServerResponse) => Promise<void> {
  async function respond(request: Request, bindings: HttpBindings): Promise<unknown> {
    const { incoming, outgoing } = bindings;
    const connection = { address: incoming.socket.remoteAddress, isDirect: true };
    try {
      // No Request can have this method.
      const response =
        incoming.method === "TRACE"
          ? plainResponse(501, "Not Implemented")
          : await answer(request, connection, bindings);
      if (response) await send(response, outgoing);
    } catch (error) {
      const hasLeft = (error as NodeJS.ErrnoException)?.code?.match?.(/^ERR_STREAM_(PREM|UNABLE)/);
      if (!hasLeft) report(error, new URL(request.url));
      await sendFailure(outgoing);
    }
    return SENT;
  }
  return getRequestListener((request, bindings) => respond(request, bindings as HttpBindings), {
    // With the adapter's own classes, what fetch() and Response.json() give is no `Response`.
    overrideGlobalObjects: false,
    hostname: "localhost",
    errorHandler: () => plainResponse(400, "The path or the host of the request is not valid."),
  });
}
