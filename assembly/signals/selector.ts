import { Queue, enqueue, visitQueue } from "../base/queue";
import { State, isTracking } from "../base/scope";
import { Task, outermostStale } from "../core/scheduler";
import { throwCaught } from "../host/faults";
import { Derivation } from "./computed";
import { isHeld } from "./effect";
import { Link, Source, addLink, followingReader, invalidateReaders, isSame } from "./graph";

/** Whether a write is marking its readers, and the selections that it has reached. */
let eager = false;
let woken: Queue | null = null;

/** Marks the readers of `source`, and then brings the selections among them up to date. */
export function invalidateAndSelect(source: Source): void {
  // In a batch the function would see half of the writes.
  eager = !isHeld();
  invalidateReaders(source, State.Dirty);
  eager = false;
  const selections = woken;
  woken = null;
  visitQueue<Derivation>(selections, (selection: Derivation): void => {
    // An owner that is out of date may be about to dispose of it.
    if (outermostStale(selection.owner)) invalidateReaders(selection.output, State.Suspect);
    else selection.refresh();
  });
}

/** A read that cares about one key only. */
class KeyLink<K> extends Link {
  constructor(
    source: Source,
    public key: K,
  ) {
    super(source);
  }
}

class Selection<K> extends Derivation {
  selected!: K;

  constructor(
    output: Source,
    public select: () => K,
  ) {
    super(output);
  }

  /** Suspecting every reader would wake them all. Where it is safe to, it finds out which matter. */
  wake(): void {
    if (eager) woken = enqueue(woken, this);
    else super.wake();
  }

  derive(): void {
    const selected = this.select();
    const unchanged = this.failed || isSame<K>(this.selected, selected);
    let link = unchanged ? null : this.output.__readers;
    while (link) {
      const key = changetype<KeyLink<K>>(link).key;
      if (key == selected || key == this.selected) {
        changetype<Task>(link.owner).invalidate(State.Dirty);
      }
      link = followingReader(link);
    }
    this.selected = selected;
  }
}

/** Answers "is this the chosen one?" for many readers, of whom a change concerns only two. */
export class Selector<K> extends Source {
  private __selection!: Selection<K>;

  /** @internal */
  constructor(select: () => K) {
    super();
    this.__selection = new Selection<K>(this, select);
  }

  /** Whether `key` is the chosen one. The reader runs again only when this answer changes. */
  is(key: K): bool {
    const selection = this.__selection;
    if (selection.isDisposed) return selection.select() == key;
    const ready = selection.prepare();
    if (isTracking()) addLink(new KeyLink<K>(this, key));
    if (!ready) throwCaught();
    return selection.selected == key;
  }

  /** @internal */
  __refresh(): void {
    this.__selection.refresh();
  }
}

/** Makes a selector for the key that `select` gives, such as the id of the selected row. */
export function selector<K>(select: () => K): Selector<K> {
  return new Selector<K>(select);
}
