// Ownership. Whatever must be undone later belongs to a scope, and goes when that scope goes.
import { isDebugBuild } from "./build-facts";

/** Something with a lifetime: a listener, a mounted component, another scope. */
export class Owned {
  owner: Scope | null = null;
  /** The neighbours in the owner's ring. Null while this is in no ring. */
  previous: Owned | null = null;
  next: Owned | null = null;

  /** Ends this thing's life. Overrides undo their own work, and then call this. */
  dispose(): void {
    this.leaveOwner();
  }

  /** If this stands for a read of a derived value, brings that value up to date. */
  verify(): void {}

  leaveOwner(): void {
    const next = this.next;
    if (!next) return;
    const owner = changetype<Scope>(this.owner);
    const previous = changetype<Owned>(this.previous);
    if (owner.first == this) owner.first = next == this ? null : next;
    previous.next = next;
    next.previous = previous;
    this.previous = this.next = null;
  }
}

/** Stands for `tied` in a second scope. The `dispose` of `tied` must take it out of that. */
export class Tie extends Owned {
  constructor(private tied: Owned) {
    super();
  }

  dispose(): void {
    this.tied.dispose();
  }
}

export const enum State {
  /** Up to date. */
  Clean,
  /** Something that it read may have changed. */
  Suspect,
  /** It must run again. */
  Dirty,
  /** Disposed, or about to be. Nothing inside it runs any more. */
  Disposed,
}

export class Scope extends Owned {
  /** The oldest member of the ring of things that this scope owns. */
  first: Owned | null = null;
  state: State = State.Clean;

  get isDisposed(): bool {
    return this.state == State.Disposed;
  }

  /** The class of the component that this scope stands for, if any. */
  componentName(): string | null {
    return null;
  }

  /** Whether this scope deals with a trap in a render inside it. */
  catchTrap(): bool {
    return false;
  }

  /** Takes `item` over from whichever scope owned it before. */
  own(item: Owned): void {
    item.leaveOwner();
    item.owner = this;
    if (!this.first) this.first = item.previous = item;
    const next = changetype<Owned>(this.first);
    const last = changetype<Owned>(next.previous);
    item.previous = last;
    item.next = next;
    last.next = item;
    next.previous = item;
  }

  /** Disposes of everything that this scope owns, oldest first. */
  clear(): void {
    for (let item = this.first; item; item = this.first) item.dispose();
  }

  dispose(): void {
    this.state = State.Disposed;
    this.leaveOwner();
    this.clear();
  }
}

/** On whose behalf code is running. `attempt` sets and restores it. */
export namespace current {
  /** Owns whatever is created now. Null at the top level of the app. */
  export let scope: Scope | null = null;

  /** The task that comes to depend on the signals that are read now. */
  export let reader: Scope | null = null;
}

/** Whether a read makes anything depend on it now. Only signals and the router call this. */
export function isTracking(): bool {
  const reader = current.reader;
  return reader != null && !reader.isDisposed;
}

let appScope: Scope | null = null;

/** The scope that lasts as long as the page. */
export function permanentScope(): Scope {
  if (!appScope) appScope = new Scope();
  return changetype<Scope>(appScope);
}

export function orPermanent(scope: Scope | null): Scope {
  return scope ? scope : permanentScope();
}

/** The owner of something that the app's own code starts, such as a subscription. */
export function userScope(): Scope {
  return orPermanent(current.scope);
}

/** Whether `scope`, or one around it, has been disposed of. */
export function hasEnded(scope: Scope | null): bool {
  while (scope && !scope.isDisposed) scope = scope.owner;
  return scope != null;
}

/** Names the component around `scope`, for a report. A release has no names. */
export function nameOf(scope: Scope | null): string {
  if (isDebugBuild()) {
    while (scope) {
      const name = scope.componentName();
      if (name) return name;
      scope = scope.owner;
    }
  }
  return "";
}
