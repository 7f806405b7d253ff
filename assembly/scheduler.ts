import { appCalls } from "./build-facts";
import { commit } from "./commit";
import { reportEndlessUpdates } from "./host/faults";
import { requestFlush } from "./host/regions";
import { mountOf } from "./mount";
import { progress } from "./progress";
import { Queue, enqueue, visitQueue } from "./queue";
import { Scope, State, nameOf } from "./scope";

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
    if (before == State.Clean) schedule(this);
  }
}

let pending: Queue<Task> | null = null;
let flushing = false;
let flushRequested = false;
let runningHandlers = 0;

export function schedule(task: Task): void {
  pending = enqueue<Task>(pending, task);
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
    next.run();
    if (next == task) return;
    // An owner that keeps itself out of date must meet the limit on rounds.
    if (next.state != State.Clean) return schedule(task);
  }
}

function abandon(task: Task): void {
  if (task.state == State.Clean || task.isDisposed) return;
  task.state = State.Clean;
  reportEndlessUpdates(nameOf(task), mountOf(task));
}
