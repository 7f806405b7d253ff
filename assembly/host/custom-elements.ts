import { Scope } from "../base/scope";
import { Value } from "../base/value";

/**
 * Defines the element. When one enters the page it becomes the result, and the host calls
 * `connect(definition)`. `attributes` holds the observed names, with spaces between.
 */
export declare function registerElement(
  tag: string,
  attributes: string,
  shadow: bool,
  connect: usize,
  definition: Object,
): bool;

/**
 * Opens a root in the element that is the result, and holds that under `host`. Then calls
 * `changed(mount)` when an observed attribute changes, and `disconnect(mount)` when it has left.
 */
export declare function openHostedRoot(
  mount: Scope,
  host: usize,
  changed: usize,
  disconnect: usize,
): void;

/** Returns false if a listener cancelled the event. */
export declare function emitEvent(host: usize, type: string, detail: Value): bool;
