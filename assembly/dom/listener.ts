import { appCalls } from "../base/build-facts";
import { Owned, Scope, Tie, current, hasEnded, userScope } from "../base/scope";
import { Value } from "../base/value";
import { attempt } from "../core/attempt";
import { mountOf } from "../core/mount";
import { enterHandler, leaveHandler } from "../core/scheduler";
import { stop, subscribe, writeListener, writeListenerOptions } from "../host/events";
import {
  callMethod,
  holdResult,
  readProperty,
  readTargetId,
  release,
  setDragEffect,
} from "../host/objects";
import { Event, EventOptions } from "./event";

export type Handler = (event: Event) => void;

/** Keeps a handler from being collected while the host may call it. */
class Listener extends Owned {
  constructor(public handler: Handler) {
    super();
  }
}

/** The part that `.on()` records. */
export function listen(type: string, handler: Value): void {
  const listener = new Listener(changetype<Handler>(handler));
  changetype<Scope>(current.scope).own(listener);
  writeListener(type, changetype<usize>(dispatch), listener);
}

/** Only `.on()` calls this, so it tells whether an app has any {@link listen} part. */
export function noteListening(): void {}

/** The part that precedes a listener that has options. */
export function writeOptions(_name: string, value: Value): void {
  const options = changetype<EventOptions>(value);
  writeListenerOptions(options.capture, options.once, options.passive);
}

function dispatch(listener: Listener): void {
  const event = new Event();
  const handle = changetype<usize>(event);
  const readsEvents =
    appCalls(readProperty) ||
    appCalls(callMethod) ||
    appCalls(readTargetId) ||
    appCalls(setDragEffect);
  if (readsEvents) holdResult(handle);
  enterHandler();
  attempt<Event>(mountOf(listener.owner), listener.handler, event);
  if (readsEvents) release(handle);
  leaveHandler();
}

/** A listener that was added outside a chain. It ends with its owner, or with its target. */
class Subscription extends Listener {
  tie: Owned | null = null;

  dispose(): void {
    stop(this);
    const tie = this.tie;
    if (tie) tie.leaveOwner();
    super.dispose();
  }
}

/** Listens on the object that the host holds for `target`, or on the window. */
export function listenOn(target: Scope | null, type: string, handler: Handler): Owned {
  const subscription = new Subscription(handler);
  userScope().own(subscription);
  if (target) target.own((subscription.tie = new Tie(subscription)));
  subscribe(changetype<usize>(target), type, changetype<usize>(dispatch), subscription);
  // A handler may go on after it has unmounted its own component.
  if (hasEnded(subscription.owner)) subscription.dispose();
  return subscription;
}
