import { closeWebSocket, openWebSocket, sendOnSocket } from "../host/operations";
import { pushPair } from "../host/payloads";
import { Channel, Notice, Topic } from "./channel";
import { ServiceError } from "./error";
import { receiver } from "./operation";
import { pack } from "./payload";

/**
 * A two-way connection. It is closed, and no handler runs any more, when the component, effect, row
 * or branch whose code made it goes.
 */
export class WebSocket {
  /** The `readyState` until the connection is made. */
  static readonly CONNECTING: i32 = 0;
  /** The `readyState` while messages can pass. */
  static readonly OPEN: i32 = 1;
  /** The `readyState` between `close()` and the server's answer. */
  static readonly CLOSING: i32 = 2;
  /** The `readyState` when the connection is over. */
  static readonly CLOSED: i32 = 3;

  private __channel: Channel = new Channel();

  /** Connects to `url`, which may be relative to the page, and offers the server `protocols`. */
  constructor(url: string, protocols: string[] | null = null) {
    for (let index = 0; protocols && index < protocols.length; index++) {
      pushPair(protocols[index], "");
    }
    openWebSocket(this.__channel, receiver(), url);
    this.__channel.begin();
  }

  /** `WebSocket.CONNECTING`, `OPEN`, `CLOSING` or `CLOSED`. */
  get readyState(): i32 {
    const channel = this.__channel;
    return channel.isActive ? channel.read<i32>("source.readyState") : WebSocket.CLOSED;
  }

  /** The subprotocol that the server chose, while the socket is open. */
  get protocol(): string {
    return this.__channel.read<string>("source.protocol");
  }

  /** How many bytes the open socket has yet to put on the network. */
  get bufferedAmount(): f64 {
    return this.__channel.read<f64>("source.bufferedAmount");
  }

  /** Calls `handler` when the connection is made. */
  onOpen(handler: () => void): WebSocket {
    this.__channel.on(Topic.Open, (_notice: Notice): void => handler());
    return this;
  }

  /** Calls `handler` with each text message. */
  onMessage(handler: (text: string) => void): WebSocket {
    this.__channel.on(Topic.Text, (notice: Notice): void => handler(notice.text));
    return this;
  }

  /** Calls `handler` with each binary message. */
  onBytes(handler: (bytes: Uint8Array) => void): WebSocket {
    this.__channel.on(Topic.Bytes, (notice: Notice): void => handler(notice.bytes!));
    return this;
  }

  /** Calls `handler` if the connection cannot be made, or breaks. `onClose` follows. */
  onError(handler: (error: ServiceError) => void): WebSocket {
    this.__channel.onError(handler);
    return this;
  }

  /** Calls `handler` when either side has closed the connection. After a failure the code is 1006. */
  onClose(handler: (code: i32, reason: string) => void): WebSocket {
    this.__channel.on(Topic.Close, (notice: Notice): void => handler(notice.code, notice.text));
    return this;
  }

  /**
   * Sends a string, a `Uint8Array` or an `ArrayBuffer`. Until the socket is open, messages wait in
   * order. Returns false, and sends nothing, once it is closing.
   */
  send<T extends Object>(message: T): bool {
    if (!isString<T>() && idof<T>() != idof<Uint8Array>() && idof<T>() != idof<ArrayBuffer>()) {
      ERROR("A WebSocket sends a string, a Uint8Array or an ArrayBuffer.");
    }
    if (!this.__channel.isActive) return false;
    pack(message);
    return sendOnSocket(this.__channel);
  }

  /** Closes the connection, after the messages sent so far. `code` is 1000, or from 3000 to 4999. */
  close(code: i32 = 1000, reason: string = ""): void {
    if (this.__channel.isActive) closeWebSocket(this.__channel, code, reason);
  }
}
