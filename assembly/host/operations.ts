// Work that the browser does later. A function that starts some holds it under the address of an
// `Operation` until `stop` in events.ts. For each piece of news it offers a list of values, and calls
// `callback(operation)`. It never does so before it has returned.
import { Owned } from "../base/scope";

/** Makes the result the next of the values that the host has offered. */
export declare function nextOffered(): void;

/** Gives the timer's id, which is never 0. */
export declare function startTimer(
  operation: Owned,
  callback: usize,
  delay: f64,
  repeats: bool,
): i32;
/** Like `startTimer`, and offers the frame's time. Each frame begins with a call of `onFrame`. */
export declare function startAnimationFrame(operation: Owned, callback: usize, onFrame: usize): i32;
/** Calls back the operations that wait for the frame that has begun. */
export declare function runAnimationFrames(): void;
/** The operation of the timer or frame with this id, if it is still waiting. */
export declare function findTimer(id: i32): Owned | null;

/** Whether requests can be made here. */
export declare function canFetch(): bool;
/**
 * Sends the result as the body, and the pushed pairs as headers. Offers an `ErrorKind` or 0, a message,
 * and the fields of any `Response`. With a `problem` it fails instead of sending.
 */
export declare function startRequest(
  operation: Owned,
  callback: usize,
  url: string,
  method: string,
  credentials: string,
  cache: string,
  defaultType: string,
  timeout: f64,
  keepalive: bool,
  problem: string,
): void;

/** Offers 0 and the bytes of a held file, or an `ErrorKind` and a message. */
export declare function startFileRead(operation: Owned, callback: usize, file: usize): void;

/** Offers a `Notice` for each event. The names of the pushed pairs are the subprotocols. */
export declare function openWebSocket(operation: Owned, callback: usize, url: string): void;
/** Sends the result, or keeps it until the socket is open. False if the socket is closing or closed. */
export declare function sendOnSocket(operation: Owned): bool;
export declare function closeWebSocket(operation: Owned, code: i32, reason: string): void;

/** Offers a `Notice` for each event. */
export declare function openEventSource(
  operation: Owned,
  callback: usize,
  url: string,
  withCredentials: bool,
): void;
/** Adds a type of event to those that an event source passes on. */
export declare function watchServerEvent(operation: Owned, type: string): void;

export declare function reportUnhandledFailure(message: string): void;
