// A site's HTTP server: its limits, and how it stops.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { Server as NetServer, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type { Site } from "../site.js";
import { listenerFor } from "./listener.js";
import { logError, logRequest } from "./log.js";
import { createSockets } from "./sockets.js";

// All in milliseconds.
const MAX_HEADERS_TIME = 20_000;
/** Longer than proxies keep an idle connection, so that they never write to one that is closing. */
const KEEP_ALIVE_TIME = 65_000;
/** A request that was on its way when the server began to stop has this long to arrive. */
const ARRIVAL_TIME = 200;
const SWEEP_INTERVAL = 20;

export interface SiteServer {
  server: Server;
  /** Resolves when all work has ended, or after the site's time limit. */
  stop(): Promise<void>;
}

export function createSiteServer(site: Site, logsRequests: boolean): SiteServer {
  const timeLimit = Math.ceil(site.timeLimit * 1000);
  /** Each connection with its latest response, or with "socket" once it has asked for one. */
  const connections = new Map<Socket, ServerResponse | "socket" | undefined>();
  /** Server code runs on when its visitor has left, and still needs the database. */
  let running = 0;
  let isStopping = false;

  const sockets = createSockets(() => site, { onAnswer: logsRequests ? logRequest : undefined });
  const listener = listenerFor(async (request, connection, { outgoing }) => {
    running++;
    const response = await site.fetch(request, connection);
    running--;
    if (isStopping) outgoing.shouldKeepAlive = false;
    return response;
  }, logError);

  function onRequest(incoming: IncomingMessage, outgoing: ServerResponse): void {
    connections.set(incoming.socket, outgoing);
    if (logsRequests) {
      const start = performance.now();
      outgoing.on("close", () => {
        logRequest(incoming, outgoing.headersSent ? outgoing.statusCode : "aborted", start);
      });
    }
    void listener(incoming, outgoing);
  }

  const server = createServer(
    {
      headersTimeout: Math.min(timeLimit, MAX_HEADERS_TIME),
      requestTimeout: timeLimit,
      connectionsCheckingInterval: 500,
      keepAliveTimeout: KEEP_ALIVE_TIME,
    },
    onRequest,
  );
  server.on("connection", (socket: Socket) => {
    if (!connections.has(socket)) socket.on("close", () => connections.delete(socket));
    connections.set(socket, undefined);
  });
  server.on("checkContinue", (incoming, outgoing) => {
    if (!(Number(incoming.headers["content-length"]) > site.bodyLimit)) outgoing.writeContinue();
    onRequest(incoming, outgoing);
  });
  server.on("upgrade", (request, socket, head) => {
    connections.set(request.socket, "socket");
    sockets.upgrade(request, socket, head);
  });

  async function stop(): Promise<void> {
    isStopping = true;
    // The `close` of node:http also cuts off a response that has ended but is not yet sent.
    NetServer.prototype.close.call(server);
    const start = performance.now();
    const elapsed = (): number => performance.now() - start;
    let isClosing = false;
    do {
      // Again and again, since a request in flight may yet open a socket.
      if (!isClosing) void sockets.closeAll().then(() => (isClosing = false));
      isClosing = true;
      await sleep(SWEEP_INTERVAL);
      if (elapsed() < ARRIVAL_TIME) continue;
      for (const [socket, latest] of connections) {
        if (latest !== "socket" && (!latest || latest.writableFinished)) socket.destroy();
      }
    } while ((connections.size || running || isClosing) && elapsed() < timeLimit + ARRIVAL_TIME);
    for (const socket of connections.keys()) socket.destroy();
  }

  return { server, stop };
}
