import type { Socket } from "./base/types.js";

/** Which of this process's sockets have subscribed to what. */
export class Topics {
  private readonly subscribers = new Map<string, Set<Socket>>();

  subscribe(topic: string, socket: Socket): void {
    const sockets = this.subscribers.get(topic) ?? new Set();
    this.subscribers.set(topic, sockets.add(socket));
  }

  unsubscribe(topic: string, socket: Socket): void {
    const sockets = this.subscribers.get(topic);
    sockets?.delete(socket);
    if (!sockets?.size) this.subscribers.delete(topic);
  }

  readonly publish = (topic: string, message: string | Uint8Array): void => {
    if (typeof message !== "string" && !(message instanceof Uint8Array)) {
      throw new TypeError("publish takes a string or a Uint8Array. Use JSON.stringify for data.");
    }
    for (const socket of this.subscribers.get(topic) ?? []) socket.send(message);
  };
}
