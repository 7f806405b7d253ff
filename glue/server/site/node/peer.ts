// One open WebSocket, and the order in which its handlers run.
import type { WebSocket } from "ws";
import type { Site } from "../site.js";
import type { RequestEvent, Socket, SocketHandlers } from "../base/types.js";

/** A reader that is further behind than this many bytes is dropped. */
const MAX_UNSENT = 16 * 2 ** 20;

/** With this many handlers waiting, nothing more is read from the sender. */
const MAX_WAITING = 16;

/** Resolves when the socket has closed and its last handler has ended. */
export function runPeer(
  wire: WebSocket,
  handlers: SocketHandlers,
  event: RequestEvent,
  { topics }: Site,
  report: (error: unknown) => void,
): Promise<void> {
  const subscribed = new Set<string>();
  let queue = Promise.resolve();
  let waiting = 0;
  let hasFailed = false;

  const socket: Socket = {
    send(message) {
      if (typeof message !== "string" && !(message instanceof Uint8Array)) {
        throw new TypeError("send takes a string or a Uint8Array. Use JSON.stringify for data.");
      }
      if (wire.readyState !== wire.OPEN) return;
      if (wire.bufferedAmount > MAX_UNSENT) wire.terminate();
      else wire.send(message);
    },
    subscribe(topic) {
      // A slow handler may get here after the socket has left all its topics.
      if (wire.readyState === wire.CLOSED) return;
      subscribed.add(topic);
      topics.subscribe(topic, socket);
    },
    unsubscribe(topic) {
      subscribed.delete(topic);
      topics.unsubscribe(topic, socket);
    },
    close: (code = 1000, reason) => wire.close(code, reason),
  };

  function inTurn(handler: () => unknown): Promise<void> {
    if (++waiting === MAX_WAITING) wire.pause();
    return (queue = queue.then(async () => {
      try {
        await handler();
      } catch (error) {
        hasFailed = true;
        report(error);
        wire.close(1011, "Internal Server Error");
      }
      if (--waiting === 0 && wire.isPaused) wire.resume();
    }));
  }

  void inTurn(() => handlers.open?.(socket, event));
  wire.on("message", (data: Buffer, isBinary) => {
    // A copy, as the bytes lie in a buffer that also holds other visitors' messages.
    const message = isBinary ? new Uint8Array(data) : data.toString();
    void inTurn(() => hasFailed || handlers.message?.(socket, message, event));
  });
  // The sender's fault, such as too large a message. The closing code tells it which.
  wire.on("error", () => undefined);
  return new Promise((resolve) => {
    wire.on("close", () => {
      for (const topic of subscribed) socket.unsubscribe(topic);
      resolve(inTurn(() => handlers.close?.(socket, event)));
    });
  });
}
