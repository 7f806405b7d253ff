// Patching only adds, moves and changes nodes. Removal waits for the commit, so that a component
// can move to another parent without unmounting, and `onUnmount` still finds its nodes in place.
import { appCalls } from "../base/build-facts";
import { progress } from "../base/progress";
import { Queue, enqueue, visitQueue } from "../base/queue";
import { Scope, State } from "../base/scope";
import { disposeDiscarded, finishCommit } from "../host/regions";
import { Mount } from "./mount";

/** Is told when the page is complete again. */
export abstract class Settling extends Mount {
  abstract settled(): void;
}

let retired: Queue | null = null;
let settling: Queue | null = null;

/** Stops everything in `scope` from running, and disposes of it at the commit. */
export function retire(scope: Scope): void {
  scope.state = State.Disposed;
  retired = enqueue(retired, scope);
}

export function afterCommit(mount: Settling): void {
  settling = enqueue(settling, mount);
}

export function disposeScope(scope: Scope): void {
  scope.dispose();
}

export function commit(): void {
  // Whoever is building the page commits when it is done.
  if (progress.depth) return;
  progress.depth++;
  do {
    if (appCalls(retire)) {
      const scopes = retired;
      retired = null;
      visitQueue<Scope>(scopes, disposeScope);
    }
    disposeDiscarded(disposeScope);
  } while (appCalls(retire) && retired);
  progress.depth--;
  finishCommit();
  if (appCalls(afterCommit)) {
    const mounts = settling;
    settling = null;
    visitQueue<Settling>(mounts, (mount: Settling): void => mount.settled());
  }
}
