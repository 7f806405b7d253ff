import { appCalls } from "../base/build-facts";
import { progress } from "../base/progress";
import { Queue, enqueue, visitQueue } from "../base/queue";
import { Owned, Scope, State, isTracking, nameOf } from "../base/scope";
import { reportEndlessUpdates } from "../host/faults";
import { requestFlush } from "../host/regions";
import { commit } from "./commit";

/** Updates that cause updates are followed this many times before they count as endless. */
const MAX_ROUNDS = 100;

/** A scope whose code runs again when it is out of date. */
export abstract class Task extends Scope {
  /** Leaves the task clean, unless its own code asks for another run. */
  abstract run(): void;

  /** Records that the task is out of date. It runs once, however often it is told. */
  invalidate(state: State): void {
    const before = this.state;
    if (before >= state) return;
    this.state = state;
    if (before == State.Clean) this.wake();
  }

  /** Follows the change from clean to out of date. */
  wake(): void {
    schedule(this);
  }

  /** Runs the task if it needs to. */
  refresh(): void {
    if (appCalls(isTracking)) this.verifySources();
    if (this.state == State.Dirty) this.run();
  }

  /** Settles whether a suspect task is clean or dirty. Sources after one that changed are not asked. */
  verifySources(): void {
    let item = this.first;
    while (item && this.state == State.Suspect) {
      item.verify();
      item = item.next == this.first ? null : item.next;
    }
    if (this.state == State.Suspect) this.state = State.Clean;
  }

  /** Skips a run. A derived value that stayed out of date would never wake the task again. */
  giveUp(): void {
    let item: Owned | null = appCalls(isTracking) ? this.first : null;
    while (item) {
      item.verify();
      item = item.next == this.first ? null : item.next;
    }
    this.state = State.Clean;
  }
}

let pending: Queue | null = null;
let flushing = false;
let flushRequested = false;
let runningHandlers = 0;

export function schedule(task: Task): void {
  pending = enqueue(pending, task);
  if (!runningHandlers) flushSoon();
}

function flushSoon(): void {
  if (flushing || flushRequested) return;
  flushRequested = true;
  requestFlush((_argument: usize): void => {
    flushRequested = false;
    flush();
  });
}

export function enterHandler(): void {
  runningHandlers++;
}

/** A handler that another one set off waits for it, since the outer may be halfway through a change. */
export function leaveHandler(): void {
  if (!--runningHandlers) flush();
}

/** Applies pending updates now, instead of when the handler returns or the next frame begins. */
export function flush(): void {
  if (!appCalls(schedule) || flushing || !pending) return;
  if (progress.depth) return flushSoon();
  flushing = true;
  for (let round = 0; pending; round++) {
    const tasks = pending;
    pending = null;
    visitQueue<Task>(tasks, round < MAX_ROUNDS ? refresh : abandon);
    commit();
  }
  flushing = false;
}

/** The outermost scope from `scope` outwards that is out of date or disposed. */
export function outermostStale(scope: Scope | null): Scope | null {
  let found: Scope | null = null;
  while (scope) {
    if (scope.isDisposed) return scope;
    if (scope.state != State.Clean) found = scope;
    scope = scope.owner;
  }
  return found;
}

/** Owners go first, because their new content may no longer hold `task`. */
function refresh(task: Task): void {
  while (task.state != State.Clean) {
    const next = changetype<Task>(outermostStale(task));
    if (next.isDisposed) return;
    next.refresh();
    if (next == task) return;
    // An owner that keeps itself out of date must meet the limit on rounds.
    if (next.state != State.Clean) return schedule(task);
  }
}

function abandon(task: Task): void {
  if (task.state == State.Clean || task.isDisposed) return;
  task.giveUp();
  reportEndlessUpdates(nameOf(task));
}
