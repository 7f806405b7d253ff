// Turns text into UTF-8, a chunk at a time. Nothing here allocates.
import { addBytes } from "../host/pages";

const CHUNK_SIZE: usize = 8192;

/** An entity, and so a code unit, takes at most this many bytes. Each is stored as one word. */
const UNIT_SIZE: usize = 8;

/** Text is taken in runs of this many bytes, with one check of the room for each. */
const RUN_SIZE: usize = 128;

/** Beyond the chunk there is room for one run, and for the punctuation and numbers around it. */
const CHUNK: usize = memory.data(8192 + 1024, 8);

/** For each ASCII character, its bytes in HTML, and their number in the top byte. */
const ESCAPES: usize = memory.data(128 * 8, 8);

/** Literals, by a hash of their address: that address, the length in bytes, and then the bytes. */
const LITERALS: usize = memory.data(128 * 64, 8);
const SLOT_SIZE: usize = 64;

let used: usize = 0;

/** The host fills the table from its own `escapeHTML`, so that the two cannot disagree. */
export function escapeTable(): usize {
  return ESCAPES;
}

/** How many bytes the host has yet to be given. */
export function pendingLength(): usize {
  return used;
}

/** Must come before the host adds anything to the page. */
export function flushOutput(): void {
  if (used) addBytes(CHUNK, used);
  used = 0;
}

/** Allows a few more calls of `put` and `putInteger`. */
export function makeRoom(): void {
  if (used >= CHUNK_SIZE) flushOutput();
}

/** Adds the lowest `length` bytes of `bytes`. */
export function put(bytes: u64, length: usize): void {
  store<u64>(CHUNK + used, bytes);
  used += length;
}

export function putInteger(value: i32): void {
  if (value < 0) put(0x2d, 1);
  let rest = <u32>abs(value);
  let digits: usize = 1;
  for (let power: u64 = 10; power <= rest; power *= 10) digits++;
  const start = CHUNK + used;
  used += digits;
  for (; digits; rest /= 10) store<u8>(start + --digits, 0x30 + (rest % 10));
}

/** Adds text, for an element or an attribute. A short literal is encoded once, and then copied. */
export function putText(text: string): void {
  const address = changetype<usize>(text);
  if (address >= __heap_base) return putEscaped(text);
  const slot = LITERALS + ((address * 0x9e3779b1) >> 25) * SLOT_SIZE;
  if (load<usize>(slot) != address) return putAndKeep(text, slot);
  makeRoom();
  const to = CHUNK + used;
  const length = load<usize>(slot, 4);
  store<u64>(to, load<u64>(slot, 8));
  store<u64>(to, load<u64>(slot, 16), 8);
  for (let at: usize = 16; at < length; at += 8) store<u64>(to + at, load<u64>(slot + at, 8));
  used += length;
}

function putAndKeep(text: string, slot: usize): void {
  makeRoom();
  const start = used;
  putEscaped(text);
  // Text of a single run is not flushed halfway.
  if ((<usize>text.length) << 1 > RUN_SIZE || used - start > SLOT_SIZE - 8) return;
  store<usize>(slot, changetype<usize>(text));
  store<usize>(slot, used - start, 4);
  memory.copy(slot + 8, CHUNK + start, used - start);
}

function putEscaped(text: string): void {
  let from = changetype<usize>(text);
  const end = from + ((<usize>text.length) << 1);
  while (from < end) {
    makeRoom();
    let to = CHUNK + used;
    const stop = min(end, from + RUN_SIZE);
    do {
      const unit = <usize>load<u16>(from);
      if (unit < 0x80) {
        const bytes = load<u64>(ESCAPES + unit * UNIT_SIZE);
        store<u64>(to, bytes);
        to += <usize>(bytes >> 56);
        from += 2;
      } else {
        const length = encodeWide(from, end, to);
        to += length;
        from += length == 4 ? 4 : 2;
      }
    } while (from < stop);
    used = to - CHUNK;
  }
}

/** Adds markup as it is. */
export function putMarkup(markup: string): void {
  let from = changetype<usize>(markup);
  const end = from + ((<usize>markup.length) << 1);
  while (from < end) {
    makeRoom();
    const unit = load<u16>(from);
    const length: usize = unit < 0x80 ? 1 : encodeWide(from, end, CHUNK + used);
    if (length == 1) store<u8>(CHUNK + used, unit);
    used += length;
    from += length == 4 ? 4 : 2;
  }
}

/** Encodes the character at `from`, and gives its length. Half of a pair becomes U+FFFD. */
function encodeWide(from: usize, end: usize, to: usize): usize {
  let point = <u32>load<u16>(from);
  if (point < 0x800) {
    store<u16>(to, 0x80c0 | (point >> 6) | ((point & 0x3f) << 8));
    return 2;
  }
  if ((point & 0xf800) == 0xd800) {
    const low: u32 = from + 2 < end ? load<u16>(from, 2) : 0;
    if (point < 0xdc00 && (low & 0xfc00) == 0xdc00) {
      point = 0x10000 + ((point & 0x3ff) << 10) + (low & 0x3ff);
      store<u16>(to, 0x80f0 | (point >> 18) | ((point >> 4) & 0x3f00));
      store<u16>(to, 0x8080 | ((point >> 6) & 0x3f) | ((point & 0x3f) << 8), 2);
      return 4;
    }
    point = 0xfffd;
  }
  store<u32>(to, 0x8080e0 | (point >> 12) | ((point << 2) & 0x3f00) | ((point & 0x3f) << 16));
  return 3;
}
