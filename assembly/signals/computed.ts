import { State, current, userScope } from "../base/scope";
import { tryRun } from "../core/attempt";
import { Task } from "../core/scheduler";
import { throwCaught } from "../host/faults";
import { throwCycle } from "../host/signals";
import { holdEffects, releaseEffects } from "./effect";
import { Source, invalidateReaders, isSame, track } from "./graph";
import { Readable } from "./signal";

/** The reading side of a derived value. It runs when the value is asked for, not when it is told. */
export abstract class Derivation extends Task {
  /** Asking for the value now would be a cycle. */
  private busy: bool = false;
  /** The last run trapped, or there has been none, so there is no value. */
  failed: bool = true;
  /** The derivation that is running inside this one's run, with no guard of its own. */
  private nested: Derivation | null = null;

  constructor(public output: Source) {
    super();
    userScope().own(this);
  }

  /** Runs the app's function, and marks the readers to whom the result makes a difference. */
  abstract derive(): void;

  wake(): void {
    invalidateReaders(this.output, State.Suspect);
  }

  refresh(): void {
    // The task that asks will run, read this value, and so find the cycle.
    if (this.busy) return invalidateReaders(this.output, State.Dirty);
    if (this.state == State.Clean) return;
    const outerHolds = this.enter();
    super.refresh();
    this.leave(outerHolds);
  }

  run(): void {
    const failedBefore = this.failed;
    this.evaluate();
    // Each reader then asks for the value, and meets the trap itself.
    if (this.failed || failedBefore) invalidateReaders(this.output, State.Dirty);
  }

  /** Makes sure that there is a current value. Returns false, with the error kept, if it trapped. */
  prepare(): bool {
    if (this.busy) return tryRun<Derivation>(this, failWithCycle, this);
    this.refresh();
    if (this.failed && !this.isDisposed) {
      const outerHolds = this.enter();
      this.evaluate();
      this.leave(outerHolds);
    }
    return !this.failed;
  }

  /** Whether it has no value yet, and is asked for one by another derivation. */
  canNest(): bool {
    const isIdle = this.failed && !this.busy && this.state == State.Clean;
    return isIdle && current.reader instanceof Derivation;
  }

  /**
   * Runs under the reader's guard, since a trap would stop the reader too. A guard is a call through
   * the host, and the first read of a long chain would overflow the stack with one for each link.
   */
  evaluateNested(): void {
    const reader = changetype<Derivation>(current.reader);
    const scope = current.scope;
    reader.nested = this;
    this.busy = true;
    this.clear();
    this.state = State.Clean;
    current.scope = this;
    deriveTracked(this);
    this.failed = this.busy = false;
    reader.nested = null;
    current.reader = reader;
    current.scope = scope;
  }

  /** Readers that outlive the value go on to read what it read. */
  dispose(): void {
    super.dispose();
    const outerHolds = holdEffects();
    invalidateReaders(this.output, State.Dirty);
    releaseEffects(outerHolds);
  }

  private enter(): i32 {
    this.busy = true;
    return holdEffects();
  }

  private leave(outerHolds: i32): void {
    this.busy = false;
    releaseEffects(outerHolds);
  }

  private evaluate(): void {
    this.clear();
    this.state = State.Clean;
    this.failed = !tryRun<Derivation>(this, deriveTracked, this);
    while (this.nested) {
      const unwound = changetype<Derivation>(this.nested);
      this.nested = unwound.nested;
      unwound.nested = null;
      unwound.busy = false;
    }
  }
}

function deriveTracked(derivation: Derivation): void {
  current.reader = derivation;
  derivation.derive();
}

function failWithCycle(_derivation: Derivation): void {
  throwCycle();
}

class Computation<T> extends Derivation {
  value!: T;

  constructor(
    output: Source,
    public compute: () => T,
  ) {
    super(output);
  }

  derive(): void {
    const value = this.compute();
    const changed = !this.failed && !isSame<T>(this.value, value);
    this.value = value;
    if (changed) invalidateReaders(this.output, State.Dirty);
  }
}

/** A value that is worked out from signals, when it is read, and kept until one of them changes. */
export class Computed<T> extends Readable<T> {
  private __computation!: Computation<T>;

  /** @internal */
  constructor(compute: () => T) {
    super();
    this.__computation = new Computation<T>(this, compute);
  }

  /** Gives the value, and makes the running binding, effect or render depend on it. */
  get(): T {
    const computation = this.__computation;
    // With its owner gone nothing would unsubscribe it, so it is a plain function from then on.
    if (computation.isDisposed) return computation.compute();
    if (computation.canNest()) {
      track(this);
      computation.evaluateNested();
    } else {
      const ready = computation.prepare();
      track(this);
      if (!ready) throwCaught();
    }
    return computation.value;
  }

  /** Gives the value without depending on it. */
  peek(): T {
    const reader = current.reader;
    current.reader = null;
    const value = this.get();
    current.reader = reader;
    return value;
  }

  /** @internal */
  __refresh(): void {
    this.__computation.refresh();
  }
}

/** Makes a value that follows the signals that `compute` reads. */
export function computed<T>(compute: () => T): Computed<T> {
  return new Computed<T>(compute);
}
