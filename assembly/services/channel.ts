// What a WebSocket and an event source share. glue/browser/channels.ts is the other side.
import { Queue, enqueue, visitQueue } from "../base/queue";
import { take, takeString } from "../core/result";
import { readProperty } from "../host/objects";
import { nextOffered } from "../host/operations";
import { ErrorKind, ServiceError } from "./error";
import { Operation, takeOffered } from "./operation";
import { takeBytes } from "./payload";

export const enum Topic {
  Open,
  Text,
  Bytes,
  Failure,
  Close,
}

/** One event of a connection. */
export class Notice {
  /** A failure's `ErrorKind`, or the code of a close. */
  code: i32 = 0;
  /** The type and id of a server-sent event. */
  type: string = "";
  id: string = "";
  /** A message, or the reason for a failure or a close. */
  text: string = "";
  bytes: Uint8Array | null = null;
}

class Watcher {
  constructor(
    public topic: Topic,
    public handler: (notice: Notice) => void,
  ) {}
}

export class Channel extends Operation {
  private watchers: Queue | null = null;
  private isCaught: bool = false;
  /** Set by a close after which even the rest of the current event's handlers stay silent. */
  isMuted: bool = false;

  on(topic: Topic, handler: (notice: Notice) => void): void {
    this.watchers = enqueue(this.watchers, new Watcher(topic, handler));
  }

  onError(handler: (error: ServiceError) => void): void {
    this.isCaught = true;
    this.on(Topic.Failure, (notice: Notice): void => handler(errorOf(notice)));
  }

  /** A property of the browser's own object. It reads as empty once the connection is over. */
  read<T>(path: string): T {
    readProperty(changetype<usize>(this), path);
    return take<T>();
  }

  receive(): void {
    const topic = takeOffered<Topic>();
    const isLast = takeOffered<bool>();
    const notice = new Notice();
    nextOffered();
    if (topic == Topic.Bytes) notice.bytes = takeBytes();
    else notice.text = takeString();
    notice.code = takeOffered<i32>();
    notice.type = takeOffered<string>();
    notice.id = takeOffered<string>();

    if (isLast) this.dispose();
    if (topic == Topic.Failure && !this.isCaught) this.fail(errorOf(notice), null);
    visitQueue<Watcher>(this.watchers, (watcher: Watcher): void => {
      if (watcher.topic == topic && !this.isMuted) this.run((): void => watcher.handler(notice));
    });
  }
}

function errorOf(notice: Notice): ServiceError {
  return new ServiceError(notice.code as ErrorKind, notice.text);
}
