import { permanentScope } from "../base/scope";
import { Value } from "../base/value";
import { holdResult, readProperty, release } from "../host/objects";
import { Event, EventOptions } from "./event";
import { listenOn } from "./listener";

function listenOnGlobal(
  name: string,
  type: string,
  handler: (event: Event) => void,
  options: EventOptions | null,
): () => void {
  // The target lasts as long as the page, and the host needs its handle only to add the listener.
  const page = permanentScope();
  if (options) options.__write("", changetype<Value>(options));
  readProperty(0, name);
  holdResult(changetype<usize>(page));
  const subscription = listenOn(page, type, handler);
  release(changetype<usize>(page));
  return (): void => subscription.dispose();
}

/**
 * Listens on the window, until the component, effect, row or branch whose code calls this goes, or
 * the returned function is called.
 */
export function onWindow(
  type: string,
  handler: (event: Event) => void,
  options: EventOptions | null = null,
): () => void {
  return listenOnGlobal("window", type, handler, options);
}

/**
 * Listens on the document, until the component, effect, row or branch whose code calls this goes, or
 * the returned function is called.
 */
export function onDocument(
  type: string,
  handler: (event: Event) => void,
  options: EventOptions | null = null,
): () => void {
  return listenOnGlobal("document", type, handler, options);
}
