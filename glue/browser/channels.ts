// WebSockets and server-sent events. assembly/services/channel.ts is the other side.
import { Fault } from "../shared/fault-catalogue.js";
import { report } from "../shared/faults.js";
import type { Pointer } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { handles, result } from "../shared/objects.js";
import { takeTextPairs } from "../shared/payloads.js";
import { ErrorKind, holdOperation } from "./operations.js";

const enum Topic {
  Open,
  Text,
  Bytes,
  Failure,
  Close,
}

type Tell = (
  topic: Topic,
  isLast: boolean,
  content?: string | ArrayBuffer,
  code?: number,
  type?: string,
  id?: string,
) => void;

/** The handle of a connection, which closes it when called. */
interface Channel<Source> {
  (): void;
  /** Wasm reads this by name. It is missing if the browser refused to make one. */
  source?: Source;
}

const NORMAL_CLOSURE = 1000;
const ABNORMAL_CLOSURE = 1006;
const FAILED = "The connection to the server failed";

interface SocketChannel extends Channel<WebSocket> {
  /** What the app has sent, and perhaps its close, while the socket was connecting. */
  _waiting: (() => void)[];
  _isClosing?: boolean;
}

export function openWebSocket(operation: Pointer, callback: Pointer, url: Pointer): void {
  const channel: SocketChannel = () => channel.source?.close(NORMAL_CLOSURE);
  channel._waiting = [];
  const tell: Tell = holdOperation(operation, callback, channel);
  const protocols = takeTextPairs().map(([name]) => name);
  let socket: WebSocket;
  try {
    // Browsers from before 2024 take neither a relative URL nor one with http.
    const address = new URL(readString(url), document.baseURI).href.replace(/^http/, "ws");
    socket = channel.source = new WebSocket(address, protocols);
  } catch (error) {
    channel._isClosing = true;
    // A task, so that an app that connects again from `onClose` cannot freeze the page.
    setTimeout(() => {
      tell(Topic.Failure, false, (error as Error).message, ErrorKind.Invalid);
      tell(Topic.Close, true, "", ABNORMAL_CLOSURE);
    });
    return;
  }
  socket.binaryType = "arraybuffer";
  socket.onopen = () => {
    for (const action of channel._waiting.splice(0)) action();
    tell(Topic.Open, false);
  };
  socket.onmessage = ({ data }) =>
    tell(typeof data == "string" ? Topic.Text : Topic.Bytes, false, data);
  // Browsers differ on which broken connections fire `error`, but all give this code.
  socket.onclose = ({ code, reason }) => {
    const isWanted = channel._isClosing && !channel._waiting.length;
    if (code == ABNORMAL_CLOSURE && !isWanted)
      tell(Topic.Failure, false, FAILED, ErrorKind.Network);
    tell(Topic.Close, true, reason, code);
  };
}

export function sendOnSocket(operation: Pointer): boolean {
  const channel = handles.get(operation) as SocketChannel;
  const socket = channel.source!;
  if (channel._isClosing || socket.readyState > WebSocket.OPEN) return false;
  const message = result as string | ArrayBuffer;
  if (socket.readyState == WebSocket.OPEN) socket.send(message);
  else channel._waiting.push(() => socket.send(message));
  return true;
}

export function closeWebSocket(operation: Pointer, code: number, reasonPointer: Pointer): void {
  const channel = handles.get(operation) as SocketChannel;
  if (channel._isClosing) return;
  channel._isClosing = true;
  const reason = readString(reasonPointer);
  const close = (): void => {
    try {
      channel.source!.close(code, reason);
    } catch (error) {
      report(Fault.BadClose, code, `${error}`);
      channel();
    }
  };
  if (channel._waiting.length) channel._waiting.push(close);
  else close();
}

interface StreamChannel extends Channel<EventSource> {
  _listener?: (event: Event) => void;
}

export function openEventSource(
  operation: Pointer,
  callback: Pointer,
  url: Pointer,
  withCredentials: number,
): void {
  const channel: StreamChannel = () => channel.source?.close();
  const tell: Tell = holdOperation(operation, callback, channel);
  try {
    channel.source = new EventSource(readString(url), { withCredentials: !!withCredentials });
  } catch (error) {
    setTimeout(() => tell(Topic.Failure, true, (error as Error).message, ErrorKind.Invalid));
    return;
  }
  const stream = channel.source;
  // A server may name its own events "open" or "error". Only those are messages.
  channel._listener = (event) => {
    if (event instanceof MessageEvent) {
      tell(Topic.Text, false, event.data, 0, event.type, event.lastEventId);
    } else if (event.type == "open") {
      tell(Topic.Open, false);
    } else {
      tell(Topic.Failure, stream.readyState == EventSource.CLOSED, FAILED, ErrorKind.Network);
    }
  };
  stream.addEventListener("open", channel._listener);
  stream.addEventListener("error", channel._listener);
}

/** Adding the one listener again for a type does nothing, so each event is passed on once. */
export function watchServerEvent(operation: Pointer, type: Pointer): void {
  const channel = handles.get(operation) as StreamChannel;
  channel.source?.addEventListener(readString(type), channel._listener!);
}
