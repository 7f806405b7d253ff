// Who has read what. A write marks its direct readers dirty and everything further down suspect,
// and runs nothing. A suspect task later asks its sources, in the order that it read them, whether
// they really changed. So each task runs at most once, and never sees a half-updated graph.
import { Owned, State, current, isTracking } from "../base/scope";
import { Task } from "../core/scheduler";

/** Something that can be read and can change. */
export abstract class Source {
  /** @internal The oldest member of the ring of links to this source. */
  __readers: Link | null = null;

  /** @internal Brings a derived value up to date, which marks its readers dirty if it changed. */
  __refresh(): void {}
}

/** One read. The reading task owns it, so it goes when that runs again or is disposed. */
export class Link extends Owned {
  /** The neighbours in the source's ring. */
  previousReader: Link = this;
  nextReader: Link = this;

  constructor(public source: Source) {
    super();
  }

  verify(): void {
    this.source.__refresh();
  }

  dispose(): void {
    const source = this.source;
    const next = this.nextReader;
    if (source.__readers == this) source.__readers = next == this ? null : next;
    next.previousReader = this.previousReader;
    this.previousReader.nextReader = next;
    super.dispose();
  }
}

/** Subscribes the running task, if there is one, to `source`. */
export function track(source: Source): void {
  const first = source.__readers;
  // A loop that reads one source again and again makes one link.
  if (isTracking() && !(first && first.previousReader.owner == current.reader)) {
    addLink(new Link(source));
  }
}

export function addLink(link: Link): void {
  const first = link.source.__readers;
  changetype<Task>(current.reader).own(link);
  if (first) {
    link.nextReader = first;
    link.previousReader = first.previousReader;
    first.previousReader.nextReader = link;
    first.previousReader = link;
  } else {
    link.source.__readers = link;
  }
}

/** The link after `link` among its source's readers, or null after the last. */
export function followingReader(link: Link): Link | null {
  return link.nextReader == link.source.__readers ? null : link.nextReader;
}

export function invalidateReaders(source: Source, state: State): void {
  let link = source.__readers;
  while (link) {
    changetype<Task>(link.owner).invalidate(state);
    link = followingReader(link);
  }
}

/** Whether readers can be spared a change from `a` to `b`. */
export function isSame<T>(a: T, b: T): bool {
  // An array that is set again has most likely been changed in place.
  if (isArrayLike<T>() && !isString<T>()) return !changetype<usize>(a) && !changetype<usize>(b);
  if (isFloat<T>()) return a == b || (a != a && b != b);
  return a == b;
}
