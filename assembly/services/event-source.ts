import { openEventSource, watchServerEvent } from "../host/operations";
import { Channel, Notice, Topic } from "./channel";
import { ServiceError } from "./error";
import { receiver } from "./operation";

/**
 * How to connect to a stream of events. Write them as a literal: `{ withCredentials: true }`.
 * @options
 */
export class EventSourceOptions {
  /** Sends cookies to another origin too. */
  withCredentials: bool = false;
}

/**
 * A stream of server-sent events, which the browser connects again when it breaks. It is closed when
 * the component, effect, row or branch whose code made it goes.
 */
export class EventSource {
  /** The `readyState` until the connection is made, or made again. */
  static readonly CONNECTING: i32 = 0;
  /** The `readyState` while events can arrive. */
  static readonly OPEN: i32 = 1;
  /** The `readyState` when the stream is over for good. */
  static readonly CLOSED: i32 = 2;

  private __channel: Channel = new Channel();

  /** Connects to `url`. */
  constructor(url: string, options: EventSourceOptions | null = null) {
    openEventSource(this.__channel, receiver(), url, options ? options.withCredentials : false);
    this.__channel.begin();
  }

  /** `EventSource.CONNECTING`, `OPEN` or `CLOSED`. */
  get readyState(): i32 {
    const channel = this.__channel;
    return channel.isActive ? channel.read<i32>("source.readyState") : EventSource.CLOSED;
  }

  /** Calls `handler` each time that the connection is made. */
  onOpen(handler: () => void): EventSource {
    this.__channel.on(Topic.Open, (_notice: Notice): void => handler());
    return this;
  }

  /** Calls `handler` with the data of each event that has no type, and the stream's latest id. */
  onMessage(handler: (data: string, lastEventId: string) => void): EventSource {
    return this.on("message", handler);
  }

  /** Like `onMessage`, for the events that the server sends with `event: type`. */
  on(type: string, handler: (data: string, lastEventId: string) => void): EventSource {
    const channel = this.__channel;
    if (channel.isActive) watchServerEvent(channel, type);
    channel.on(Topic.Text, (notice: Notice): void => {
      if (notice.type == type) handler(notice.text, notice.id);
    });
    return this;
  }

  /** Calls `handler` when the connection fails. Unless `readyState` is `CLOSED`, it is tried again. */
  onError(handler: (error: ServiceError) => void): EventSource {
    this.__channel.onError(handler);
    return this;
  }

  /** Ends the stream. No handler runs after this. */
  close(): void {
    this.__channel.isMuted = true;
    this.__channel.dispose();
  }
}
