import { State, isTracking } from "../base/scope";
import { takeString } from "../core/result";
import { Task } from "../core/scheduler";
import { readAddress } from "../host/router";
import { Link, Source, addLink, followingReader } from "../signals/graph";

/** Ends each of a key's values. Decoded text can hold NUL, but never two high surrogates in a row. */
const END_OF_VALUE = "\ud800\ud800";

/** A read that cares about one part of the address only. */
class PartLink extends Link {
  constructor(
    source: Source,
    public part: string,
    public name: string,
    public value: string,
  ) {
    super(source);
  }
}

/**
 * An address, and what a route's pattern found in it. The one that a view gets is live: whatever
 * reads a part of it runs again when that part changes. Those that guards and subscribers get are
 * fixed. What is missing reads as "".
 */
export class RouteMatch extends Source {
  /** @internal */
  __address: string = "";
  /** @internal */
  __pattern: string = "";

  /** The path, without the base or a trailing slash: "/users/1". It is decoded where that is safe. */
  get path(): string {
    return this.__read("path");
  }

  /** The path, query and fragment, still encoded, as `navigate` takes them. */
  get url(): string {
    return this.__read("url");
  }

  /** The decoded fragment, with its `#`. */
  get hash(): string {
    return this.__read("hash");
  }

  /** A decoded parameter of the path. A wildcard with no name is "*". */
  param(name: string): string {
    return this.__read("param", name);
  }

  /** The first value of a key in the query. */
  query(name: string): string {
    return this.__read("query", name);
  }

  /** Every value of a key in the query, in order. */
  queryAll(name: string): string[] {
    return this.__read("queries", name).split(END_OF_VALUE).slice(0, -1);
  }

  /** @internal */
  __read(part: string, name: string = ""): string {
    const value = this.__peek(part, name);
    if (isTracking()) addLink(new PartLink(this, part, name, value));
    return value;
  }

  /** @internal */
  __peek(part: string, name: string = ""): string {
    readAddress(this.__address, this.__pattern, part, name);
    return takeString();
  }

  /** @internal Marks the readers to whom the move makes a difference, and runs nothing. */
  __moveTo(address: string, pattern: string): RouteMatch {
    this.__address = address;
    this.__pattern = pattern;
    let link = this.__readers;
    while (link) {
      const read = changetype<PartLink>(link);
      if (this.__peek(read.part, read.name) != read.value) {
        changetype<Task>(link.owner).invalidate(State.Dirty);
      }
      link = followingReader(link);
    }
    return this;
  }
}
