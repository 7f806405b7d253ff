import { appCalls } from "../base/build-facts";
import { Queue, enqueue, visitQueue } from "../base/queue";
import { Owned, State, current, nameOf, userScope } from "../base/scope";
import { attempt, callAction, tryRun } from "../core/attempt";
import { Task, outermostStale, schedule } from "../core/scheduler";
import { throwCaught } from "../host/faults";
import { reportEndlessEffect } from "../host/signals";

/** An effect that one write makes run more often than this is taken to be in a cycle. */
const MAX_RUNS = 100;

let woken: Queue | null = null;
/** Effects wait while this is not 0: inside a batch, a computed value or another effect. */
let holds = 0;
/** Counts the times that the queue has been emptied. */
let drain = 0;

class Effect extends Task {
  private lastDrain: i32 = 0;
  private runs: i32 = 0;

  constructor(public action: () => void) {
    super();
  }

  wake(): void {
    woken = enqueue(woken, this);
  }

  run(): void {
    if (this.lastDrain != drain) this.runs = 0;
    this.lastDrain = drain;
    if (++this.runs > MAX_RUNS) {
      this.giveUp();
      return reportEndlessEffect(nameOf(this));
    }
    const outerHolds = holdEffects();
    this.clear();
    // A clean-up may have stopped its own effect.
    if (!this.isDisposed) {
      this.state = State.Clean;
      attempt<Effect>(this, runTracked, this);
    }
    // So may the action, after which it can have started more.
    if (this.isDisposed) this.clear();
    releaseEffects(outerHolds);
  }
}

function runTracked(effect: Effect): void {
  current.reader = effect;
  effect.action();
}

/**
 * Runs `action` now, and again after a signal that it read changes. It ends with its owner, or when
 * the returned function is called.
 */
export function effect(action: () => void): () => void {
  const created = new Effect(action);
  userScope().own(created);
  created.run();
  return (): void => created.dispose();
}

/** Gives the count to go back to, which also undoes the holds that a stack overflow unwound. */
export function holdEffects(): i32 {
  return appCalls(effect) || appCalls(runHeld) ? holds++ : 0;
}

export function isHeld(): bool {
  return holds > 0;
}

export function releaseEffects(outerHolds: i32): void {
  if (appCalls(effect) || appCalls(runHeld)) holds = outerHolds;
  if (appCalls(effect)) runEffects();
}

export function runEffects(): void {
  if (holds) return;
  holds++;
  while (woken) {
    const effects = woken;
    woken = null;
    visitQueue<Effect>(effects, runWhenSafe);
  }
  drain++;
  holds--;
}

/** An owner that is out of date may be about to dispose of the effect, so it goes first. */
function runWhenSafe(effect: Effect): void {
  while (effect.state != State.Clean) {
    const next = changetype<Task>(outermostStale(effect));
    if (next.isDisposed) return;
    if (next == effect) return effect.refresh();
    if (next instanceof Effect) next.refresh();
    else next.verifySources();
    // Part of the page must render first, and the effect follows it then.
    if (next.state != State.Clean) return schedule(effect);
  }
}

/** Gives what `action` gives. Effects wait until it ends, so that they see all its writes at once. */
export function batch<T>(action: () => T): T {
  if (isVoid<T>()) {
    runHeld(action);
    // @ts-expect-error: the compiler keeps this line only where T is void.
    return;
  } else {
    const result = new Result<T>();
    runHeld((): void => {
      result.value = action();
    });
    return result.value;
  }
}

class Result<T> {
  value!: T;
}

function runHeld(action: () => void): void {
  const reader = current.reader;
  const outerHolds = holdEffects();
  const finished = tryRun<() => void>(current.scope, callAction, (): void => {
    current.reader = reader;
    action();
  });
  releaseEffects(outerHolds);
  if (!finished) throwCaught();
}

/** Gives what `read` gives, without depending on the signals that it reads. */
export function untrack<T>(read: () => T): T {
  const reader = current.reader;
  current.reader = null;
  if (isVoid<T>()) {
    read();
    current.reader = reader;
    // @ts-expect-error: the compiler keeps this line only where T is void.
    return;
  } else {
    const value = read();
    current.reader = reader;
    return value;
  }
}

class Cleanup extends Owned {
  constructor(private action: () => void) {
    super();
  }

  dispose(): void {
    super.dispose();
    attempt<() => void>(this.owner, callAction, this.action);
  }
}

/** Runs `action` when the effect, row, branch or component that is running runs again or goes. */
export function onCleanup(action: () => void): void {
  userScope().own(new Cleanup(action));
}

/** Runs `start` as the top level would, so that what it starts outlives the running owner. */
export function outlive(start: () => void): void {
  const scope = current.scope;
  current.scope = null;
  untrack<void>(start);
  current.scope = scope;
}
