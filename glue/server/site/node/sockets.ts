// Opens WebSockets. The request for one takes the same path through the site as any other.
import { ServerResponse, type IncomingMessage, type Server } from "node:http";
import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { WebSocketServer, type WebSocket } from "ws";
import type { Site } from "../site.js";
import type { RequestEvent, SocketHandlers } from "../base/types.js";
import { listenerFor, type Report } from "./listener.js";
import { logError } from "./log.js";
import { runPeer } from "./peer.js";

export interface SocketOptions {
  /** Hears what a handler has thrown. */
  onError?: Report;
  /** Hears how each request for a socket was answered. `start` is from `performance.now()`. */
  onAnswer?(request: IncomingMessage, status: number, start: number): void;
  /** In milliseconds. The default is below the minute after which proxies drop a quiet socket. */
  pingInterval?: number;
}

export interface Sockets {
  /** The listener for the event `upgrade` of a node:http server. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  /** Closes those that are open, by default with 1001, and waits for their handlers. */
  closeAll(code?: number): Promise<void>;
}

/** How long the other end has to answer a closing frame, in milliseconds. */
const CLOSE_TIME = 2000;

/** Node has stopped parsing the connection, so it gets the request again, without the offer. */
function serveWithoutUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
  const { method, url, httpVersion, rawHeaders } = request;
  let text = `${method} ${url} HTTP/${httpVersion}\r\n`;
  for (let at = 0; at < rawHeaders.length; at += 2) {
    if (!/^upgrade$/i.test(rawHeaders[at])) text += `${rawHeaders[at]}: ${rawHeaders[at + 1]}\r\n`;
  }
  socket.unshift(Buffer.concat([Buffer.from(`${text}\r\n`, "latin1"), head]));
  const { server } = socket as Duplex & { server: Server };
  server.emit("encrypted" in socket ? "secureConnection" : "connection", socket);
}

function dropWhenDead(wire: WebSocket, interval: number): void {
  let hasAnswered = true;
  const timer = setInterval(() => {
    // No answer is read while the socket is paused.
    if (!hasAnswered && !wire.isPaused) return wire.terminate();
    hasAnswered = wire.isPaused;
    wire.ping();
  }, interval).unref();
  for (const sign of ["pong", "message"]) wire.on(sign, () => (hasAnswered = true));
  wire.on("close", () => clearInterval(timer));
}

/** `currentSite` is asked for each new socket, which then stays with that site. */
export function createSockets(
  currentSite: () => Site | Promise<Site>,
  { onError = logError, onAnswer, pingInterval = 25_000 }: SocketOptions = {},
): Sockets {
  const open = new Map<WebSocket, Promise<unknown>>();

  const listener = listenerFor(async (request, connection, { incoming, outgoing }) => {
    const site = await currentSite();
    let accepted: [SocketHandlers, RequestEvent] | undefined;
    connection.accept = (...given): void => void (accepted = given);
    const response = await site.fetch(request, connection);
    // Middleware may still refuse after the endpoint has agreed.
    if (!accepted || response.status >= 300) return response;

    const [handlers, event] = accepted;
    const { socket } = incoming;
    const options = { noServer: true, clientTracking: false, maxPayload: site.bodyLimit };
    const server = new WebSocketServer(options);
    server.on("headers", (lines) => {
      for (const cookie of response.headers.getSetCookie()) lines.push(`Set-Cookie: ${cookie}`);
    });
    outgoing.detachSocket(socket);
    // The library itself answers a handshake that is not valid.
    outgoing.statusCode = 400;
    server.handleUpgrade(incoming, socket, Buffer.alloc(0), (wire) => {
      outgoing.statusCode = 101;
      dropWhenDead(wire, pingInterval);
      const ended = runPeer(wire, handlers, event, site, (error) => onError(error, event.url));
      open.set(
        wire,
        ended.then(() => open.delete(wire)),
      );
    });
    return undefined;
  }, onError);

  return {
    upgrade(request, socket, head) {
      const isSocket = request.method === "GET" && /^websocket$/i.test(request.headers.upgrade!);
      if (!isSocket) return serveWithoutUpgrade(request, socket, head);
      const start = performance.now();
      socket.on("error", () => socket.destroy());
      if (head.length) socket.unshift(head);
      const refusal = new ServerResponse(request);
      refusal.shouldKeepAlive = false;
      try {
        refusal.assignSocket(socket as Socket);
      } catch {
        // The client has not waited for the response to its last request.
        return void socket.destroy();
      }
      socket.on("drain", () => refusal.emit("drain"));
      refusal.on("finish", () => (socket as Socket).destroySoon());
      void listener(request, refusal).then(() => onAnswer?.(request, refusal.statusCode, start));
    },

    async closeAll(code = 1001) {
      const closing = [...open].map(async ([wire, ended]) => {
        const timer = setTimeout(() => wire.terminate(), CLOSE_TIME);
        wire.close(code);
        await ended;
        clearTimeout(timer);
      });
      await Promise.all(closing);
    },
  };
}
