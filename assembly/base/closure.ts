// The classes behind closures and `for…of`. The transform links this file; nothing imports it.

/**
 * Every closure, laid out as [table index][number of references][references…][numbers…].
 * The first word matches a plain function's, so both have the same type and the same call.
 */
@final
export class Closure {
  index: u32 = 0;
  references: u32 = 0;

  @unsafe private __visit(cookie: u32): void {
    for (let i = this.references; i; i--) {
      __visit(load<usize>(changetype<usize>(this) + (i << 2), 4), cookie);
    }
  }
}

/** A variable that changes after a closure has captured it. */
@final
export class Box<T> {
  constructor(public value: T) {}
}

/** A variable that a closure captures before its declaration has run. */
@final
export class LateBox<T> {
  declared: bool = false;
  constructor(public value: T) {}
}

/** Walks a string by code point. */
@final
export class StringCursor {
  private start: i32 = 0;
  private end: i32 = 0;

  constructor(private text: string) {}

  next(): bool {
    const start = (this.start = this.end);
    if (start >= this.text.length) return false;
    this.end += this.text.codePointAt(start) > 0xffff ? 2 : 1;
    return true;
  }

  key(): string {
    return this.text.substring(this.start, this.end);
  }
}

/** Walks a Set or Map that the loop may change: it skips deleted keys and visits added ones. */
@final
export class KeyCursor<C, K> {
  private keys: K[] = [];
  private index: i32 = -1;

  constructor(public collection: C) {}

  next(): bool {
    while (++this.index < this.keys.length || this.refill()) {
      const key = this.key();
      // @ts-expect-error: C is a Set or a Map.
      if (this.collection.has(key) || (isFloat<K>() && key != key)) return true;
    }
    return false;
  }

  key(): K {
    return this.keys[this.index];
  }

  /** Keys stay in insertion order, so the new ones follow the survivors of the last copy. */
  private refill(): bool {
    const collection = this.collection;
    const visited = this.keys;
    // @ts-expect-error: C is a Set or a Map.
    const keys: K[] = collection instanceof Set ? collection.values() : collection.keys();
    let index = 0;
    for (let i = 0; i < visited.length && index < keys.length; i++) {
      const key = visited[i];
      if (key == keys[index] || (isFloat<K>() && key != key)) index++;
    }
    this.keys = keys;
    this.index = index;
    return index < keys.length;
  }
}
