import { Owned } from "../base/scope";

/**
 * Listens on the open element until its region next renders. An event becomes the result, and the
 * host calls `callback(listener)`.
 */
export declare function writeListener(type: string, callback: usize, listener: Owned): void;

/** Sets the options of the next listener. */
export declare function writeListenerOptions(capture: bool, once: bool, passive: bool): void;

/** Like `writeListener`, on a held object, or the window for 0, until `stop(listener)`. */
export declare function subscribe(
  target: usize,
  type: string,
  callback: usize,
  listener: Owned,
): void;
export declare function stop(subscription: Owned): void;
