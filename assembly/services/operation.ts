import { Owned, hasEnded, permanentScope, userScope } from "../base/scope";
import { attempt, callAction } from "../core/attempt";
import { take } from "../core/result";
import { stop } from "../host/events";
import { nextOffered, reportUnhandledFailure } from "../host/operations";
import { ServiceError } from "./error";

/**
 * Keeps an object that the host refers to from being collected. Its owner is not enough: one that a
 * trap left half made belongs to nothing.
 */
class Pin extends Owned {
  constructor(public pinned: Owned) {
    super();
  }
}

/** Something that the host holds under this object's address, for as long as its owner lasts. */
export class Held extends Owned {
  private pin: Pin | null = null;

  get isActive(): bool {
    return this.pin != null;
  }

  /** Follows the host's call, which throws where there is no browser, and so leaves nothing. */
  begin(): void {
    const pin = new Pin(this);
    this.pin = pin;
    permanentScope().own(pin);
    userScope().own(this);
    // A handler may go on after it has unmounted its own component.
    if (hasEnded(this.owner)) this.dispose();
  }

  dispose(): void {
    const pin = this.pin;
    if (pin) pin.dispose();
    this.pin = null;
    super.dispose();
  }
}

/** Work that the browser does later. Disposing of it cancels the work, and no more news comes. */
export abstract class Operation extends Held {
  /** Takes the values that the host offers, before any code of the app can make it offer others. */
  abstract receive(): void;

  /** Runs code of the app on behalf of the owner, unless an earlier callback has ended that. */
  run(action: () => void): void {
    if (!hasEnded(this.owner)) attempt<() => void>(this.owner, callAction, action);
  }

  /** A failure that the app does not listen for goes to the console, rather than nowhere. */
  fail(error: ServiceError, handler: ((error: ServiceError) => void) | null): void {
    if (handler) this.run((): void => handler(error));
    else reportUnhandledFailure(error.message);
  }

  dispose(): void {
    if (this.isActive) stop(this);
    super.dispose();
  }
}

function dispatch(operation: Operation): void {
  attempt<Operation>(operation.owner, (target: Operation): void => target.receive(), operation);
}

/** What the host calls with an operation that has news. */
export function receiver(): usize {
  return changetype<usize>(dispatch);
}

/** The next of the values that the host offers. */
export function takeOffered<T>(): T {
  nextOffered();
  return take<T>();
}
