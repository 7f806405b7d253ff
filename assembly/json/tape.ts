// A cursor over the JSON that a server passes, so that reading a field takes no call to the host.
// It knows only the usual values. For any other it puts the host's cursor on that one value, and the
// host converts it or refuses it, so the rules stay in glue/shared/typed-reader.ts.
import { parseJSON } from "../host/json";
import { readFromResult } from "../host/typed-reader";
import { __renew } from "../runtime/collector";

// Each value and each key has an entry, in the order of the text. These are its words.
/** The offsets in bytes of its first code unit, and of the one after its last. */
const START: usize = 0;
const END: usize = 4;
/** How many items or properties it has, or for a string whether it has an escape. */
const COUNT: usize = 8;
/** The offset of the entry that follows all that it holds. While it is open, of the one around it. */
const NEXT: usize = 12;
const ENTRY_SIZE: usize = 16;

/** Less than the host allows, so that the host is the one to refuse. */
const MAX_DEPTH = 128;

/** A number of this many digits is exact, as is any power of ten that may divide it. */
const EXACT_DIGITS = 15;

const enum Unit {
  Quote = 0x22,
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  Colon = 0x3a,
  OpenArray = 0x5b,
  Backslash = 0x5c,
  CloseArray = 0x5d,
  F = 0x66,
  N = 0x6e,
  T = 0x74,
  OpenObject = 0x7b,
  CloseObject = 0x7d,
}

/** The index of a text from `JSON.stringify`: valid, with no white space and no key twice. */
export class Tape {
  private constructor(
    public text: string,
    public entries: ArrayBuffer,
  ) {}

  /** Null if the text nests too deep. */
  static of(text: string): Tape | null {
    const base = changetype<usize>(text);
    const size = (<usize>text.length) << 1;
    let capacity = (size & ~15) + 16 * ENTRY_SIZE;
    let entries = __new(capacity, idof<ArrayBuffer>());
    let used: usize = 0;
    let open: usize = 0;
    let depth = 0;
    for (let at: usize = 0; at < size;) {
      const first = load<u16>(base + at);
      if (first == Unit.CloseArray || first == Unit.CloseObject) {
        const closed = entries + open;
        open = load<usize>(closed, NEXT);
        store<usize>(closed, (at += 2), END);
        store<usize>(closed, used, NEXT);
        depth--;
      } else {
        if (used == capacity) entries = __renew(entries, (capacity <<= 1));
        const entry = entries + used;
        store<usize>(entry, at, START);
        if (depth) store<i32>(entries + open, load<i32>(entries + open, COUNT) + 1, COUNT);
        at += 2;
        if (first == Unit.OpenArray || first == Unit.OpenObject) {
          if (++depth > MAX_DEPTH) return null;
          store<usize>(entry, open, NEXT);
          open = used;
          used += ENTRY_SIZE;
          continue;
        }
        at = first == Unit.Quote ? endOfString(base, at, entry) : endOfWord(base, at, size);
        store<usize>(entry, at, END);
        store<usize>(entry, (used += ENTRY_SIZE), NEXT);
      }
      const after: u16 = at < size ? load<u16>(base + at) : 0;
      if (after == Unit.Comma || after == Unit.Colon) at += 2;
    }
    return new Tape(text, changetype<ArrayBuffer>(entries));
  }
}

function endOfString(base: usize, at: usize, entry: usize): usize {
  while (true) {
    const unit = load<u16>(base + at);
    at += 2;
    if (unit == Unit.Quote) return at;
    if (unit != Unit.Backslash) continue;
    store<i32>(entry, 1, COUNT);
    at += 2;
  }
}

function endOfWord(base: usize, at: usize, size: usize): usize {
  for (; at < size; at += 2) {
    const unit = load<u16>(base + at);
    if (unit == Unit.Comma || unit == Unit.CloseArray || unit == Unit.CloseObject) break;
  }
  return at;
}

/** A place on a tape. Entries are given by their address, which holds as long as the tape does. */
export class TapeCursor {
  /** The value that is being read. */
  entry: usize;
  /** In that value, the item or key that is most likely to be asked for next, or 0 for the first. */
  likely: usize = 0;

  constructor(private tape: Tape) {
    this.entry = changetype<usize>(tape.entries);
  }

  isAbsent(): bool {
    return !this.entry || this.firstUnit() == Unit.N;
  }

  /** The number of items, or -1 if this is no array. */
  itemCount(): i32 {
    return this.firstUnit() == Unit.OpenArray ? load<i32>(this.entry, COUNT) : -1;
  }

  /** The number of properties, or -1 if this is no object. */
  propertyCount(): i32 {
    return this.firstUnit() == Unit.OpenObject ? load<i32>(this.entry, COUNT) >> 1 : -1;
  }

  /** The next item, or the next key or value, of the container. */
  nextInside(): usize {
    return this.likely ? this.likely : this.entry + ENTRY_SIZE;
  }

  after(entry: usize): usize {
    return changetype<usize>(this.tape.entries) + load<usize>(entry, NEXT);
  }

  /** The value of the object's property, or 0. Fields tend to come in the order of their class. */
  field(name: string): usize {
    const end = this.after(this.entry);
    let key = this.nextInside();
    for (let left = load<i32>(this.entry, COUNT); left; left -= 2) {
      if (key == end) key = this.entry + ENTRY_SIZE;
      if (this.spells(key, name)) return (this.likely = key) + ENTRY_SIZE;
      key = this.after(key + ENTRY_SIZE);
    }
    return 0;
  }

  /** Null unless this is a string with no escape. */
  plainString(): string | null {
    const entry = this.entry;
    if (this.firstUnit() != Unit.Quote || load<i32>(entry, COUNT)) return null;
    const size = load<usize>(entry, END) - load<usize>(entry, START) - 4;
    const copy = __new(size, idof<string>());
    const from = this.addressOf(entry) + 2;
    // A call of `memory.copy` costs more than a short loop. Blocks have room for an even count.
    if (size > 128) memory.copy(copy, from, size);
    else for (let at: usize = 0; at < size; at += 4) store<u32>(copy + at, load<u32>(from + at));
    return changetype<string>(copy);
  }

  /** 1 or 0, or -1 if this is no bool. */
  truth(): i32 {
    const first = this.firstUnit();
    return first == Unit.T ? 1 : first == Unit.F ? 0 : -1;
  }

  /** NaN unless this is a number of few digits and no exponent. */
  plainNumber(): f64 {
    if (!this.entry) return NaN;
    let from = this.addressOf(this.entry);
    const end = changetype<usize>(this.tape.text) + load<usize>(this.entry, END);
    const isNegative = load<u16>(from) == Unit.Minus;
    if (isNegative) from += 2;
    if (end - from > <usize>EXACT_DIGITS * 2) return NaN;
    let digits: i64 = 0;
    let divisor: f64 = 0;
    for (; from < end; from += 2) {
      const unit = <u32>load<u16>(from);
      if (unit == Unit.Point) {
        divisor = 1;
      } else {
        if (unit - Unit.Zero > 9) return NaN;
        digits = digits * 10 + (unit - Unit.Zero);
        divisor *= 10;
      }
    }
    const number = divisor ? <f64>digits / divisor : <f64>digits;
    return isNegative ? -number : number;
  }

  /** Puts the host's cursor on this value. A missing one is null there. */
  handOver(): void {
    const entry = this.entry;
    const start = entry ? load<i32>(entry, START) >> 1 : 0;
    parseJSON(entry ? this.tape.text.substring(start, load<i32>(entry, END) >> 1) : "null");
    readFromResult();
  }

  private addressOf(entry: usize): usize {
    return changetype<usize>(this.tape.text) + load<usize>(entry, START);
  }

  private firstUnit(): u16 {
    return this.entry ? load<u16>(this.addressOf(this.entry)) : 0;
  }

  private spells(key: usize, name: string): bool {
    const size = (<usize>name.length) << 1;
    if (load<usize>(key, END) - load<usize>(key, START) != size + 4) return false;
    const from = this.addressOf(key) + 2;
    for (let at: usize = 0; at < size; at += 2) {
      if (load<u16>(from + at) != load<u16>(changetype<usize>(name) + at)) return false;
    }
    return true;
  }
}
