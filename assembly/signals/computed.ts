import { tryRun } from "../attempt";
import { throwCaught } from "../host/faults";
import { throwCycle } from "../host/signals";
import { Task } from "../scheduler";
import { State, current, userScope } from "../scope";
import { holdEffects, releaseEffects } from "./effect";
import { Source, invalidateReaders, isSame, track } from "./graph";
import { Readable } from "./signal";

/** The reading side of a derived value. It runs when the value is asked for, not when it is told. */
export abstract class Derivation extends Task {
  /** Asking for the value now would be a cycle. */
  private busy: bool = false;
  /** The last run trapped, or there has been none, so there is no value. */
  failed: bool = true;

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
    this.enter();
    super.refresh();
    this.leave();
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
      this.enter();
      this.evaluate();
      this.leave();
    }
    return !this.failed;
  }

  /** Readers that outlive the value go on to read what it read. */
  dispose(): void {
    super.dispose();
    holdEffects();
    invalidateReaders(this.output, State.Dirty);
    releaseEffects();
  }

  private enter(): void {
    this.busy = true;
    holdEffects();
  }

  private leave(): void {
    this.busy = false;
    releaseEffects();
  }

  private evaluate(): void {
    this.clear();
    this.state = State.Clean;
    this.failed = !tryRun<Derivation>(this, deriveTracked, this);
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
    const ready = computation.prepare();
    track(this);
    if (!ready) throwCaught();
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
