// The app's functions while JavaScript holds them. glue/shared/callbacks.ts is the other side.
import { Owned, Tie, permanentScope, userScope } from "../base/scope";
import { attempt } from "../core/attempt";
import { enterHandler, leaveHandler } from "../core/scheduler";
import { continueCallback } from "../host/interop";
import { release } from "../host/objects";

/** Keeps a function alive. The permanent scope holds it, as the one that passed it may be garbage. */
class Callback extends Owned {
  /** In the scope that passed it. */
  tie: Owned = new Tie(this);

  constructor(public target: Object) {
    super();
  }

  dispose(): void {
    release(changetype<usize>(this));
    this.tie.leaveOwner();
    super.dispose();
  }
}

/** Gives `earlier`, which holds the same function, if this scope is the one that passed it. */
export function holdCallback(target: Object, earlier: Callback | null): Callback {
  if (earlier && earlier.tie.owner == userScope()) return earlier;
  const callback = new Callback(target);
  permanentScope().own(callback);
  userScope().own(callback.tie);
  return callback;
}

export function dropCallback(callback: Callback): void {
  callback.dispose();
}

export function runCallback(callback: Callback): void {
  enterHandler();
  attempt<usize>(callback.tie.owner, continueCallback, 0);
  leaveHandler();
}
