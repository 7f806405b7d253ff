// A mark-and-sweep collector that stops the world. Building a page makes many small objects that
// die young, so allocation is a pointer bump, and sweeping is the search for the next gap to bump
// through. The heap is an unbroken row of blocks, each a header and then its object.
//
// Allocation never collects. The transform calls `safepoint` wherever a program could go on
// allocating without bound: see tools/transform/memory/.
import { isDebugBuild } from "../base/build-facts";
import { reportPastLimit } from "../host/faults";
import { reportOutOfMemory } from "../host/pages";

// The header, counted back from the object. The compiler fixes the last two, also for static objects.
// The mark is the even number of the last collection that reached the object. Between being reached
// and being scanned, it is the address of the next such object, plus one.
const MARK: usize = 12;
const CLASS_ID: usize = 8;
const SIZE: usize = 4;
const HEADER: usize = 12;

/** The end of each gap is kept for a block of this size, so what is left always fits a header. */
const MIN_BLOCK: usize = 16;
const MAX_OBJECT_SIZE: usize = (1 << 30) - 32;
const PAGE_BITS: usize = 16;

/** Collections are at least this many allocated bytes apart. */
const MIN_ALLOWANCE: isize = 1 << 17;
/** A heap may reach twice its live data, less this: a small one is cheap to collect more often. */
const DISCOUNT: isize = 3 << 17;

/** Up to this size a heap grows by single pages. Growing is slow, so a larger one takes more. */
const SMALL_HEAP: usize = 1 << 20;

const SMALL_FRAME: usize = 32;

/** A heap on a server grows by at least this much. */
const SERVER_STEP: usize = 1 << 14;

/** Objects are placed from `cursor` up to `limit`. Both are addresses of headers. */
let cursor: usize = 0;
let limit: usize = 0;

/** A safepoint collects once this many more bytes have been allocated. */
let allowance: isize = 0;
let collection: u32 = 2;
let gray: usize = 0;

/** The standard library holds its latest allocation in untracked locals, so it counts as a root. */
let newest: usize = 0;

/** Objects are aligned to 8 bytes. */
function blockSize(objectSize: usize): usize {
  return (objectSize + HEADER + 7) & ~7;
}

/** On a server the memory outlasts the heap, which is made again for each render in part of it. */
let serverHeapEnd: usize = 0;

/** So most renders need never collect, and this much is added to each allowance. */
let serverCredit: isize = 0;

export function deferCollections(bytes: isize): void {
  serverCredit = bytes;
}

export function heapStart(): usize {
  return ((__heap_base + 31) & ~15) - HEADER;
}

export function heapEnd(): usize {
  if (isDefined(MOTE_WRITES_PAGES)) return max(serverHeapEnd, heapStart());
  return ((<usize>memory.size()) << PAGE_BITS) - HEADER;
}

export function __new(size: usize, classId: u32): usize {
  if (size > MAX_OBJECT_SIZE) {
    // A server must fail the whole render, which it does for a `throw`.
    if (isDebugBuild() || isDefined(MOTE_WRITES_PAGES)) {
      throw new Error("Allocation too large: the limit is 1073741792 bytes");
    }
    reportPastLimit(<i32>MAX_OBJECT_SIZE);
  }
  const needed = blockSize(size);
  if (limit - cursor < needed) findGap(needed + MIN_BLOCK);
  const block = cursor;
  cursor += needed;
  allowance -= <isize>needed;
  store<u32>(block, classId, HEADER - CLASS_ID);
  store<usize>(block, size, HEADER - SIZE);
  return (newest = block + HEADER);
}

export function __renew(object: usize, size: usize): usize {
  const copy = __new(size, load<u32>(object - CLASS_ID));
  memory.copy(copy, object, min(size, load<usize>(object - SIZE)));
  return copy;
}

/** Nothing runs during a collection, so stores need no barrier. */
export function __link(_parent: usize, _child: usize, _expectMultiple: bool): void {}

export function __visit(object: usize, _cookie: u32): void {
  if (!object) return;
  const mark = load<u32>(object - MARK);
  if (mark == collection || mark & 1) return;
  store<usize>(object - MARK, gray + 1);
  gray = object;
}

/** `masks` has 16 bits for each class, which say which of its first words are references. */
export function visitFields(object: usize, masks: usize): void {
  let mask = <u32>load<u16>(masks + (load<u32>(object - CLASS_ID) << 1));
  for (; mask; mask >>= 1, object += sizeof<usize>()) {
    if (mask & 1) __visit(load<usize>(object), 0);
  }
}

export function safepoint(): void {
  if (
    allowance < (isDefined(MOTE_WRITES_PAGES) ? -serverCredit : 0) ||
    (isDefined(MOTE_GC_STRESS) && MOTE_GC_STRESS && collectsEarly())
  )
    __collect();
}

/** Opens a zeroed frame on the shadow stack, where a function keeps references across safepoints. */
export function enterFrame(size: usize): void {
  if (isDefined(MOTE_WRITES_PAGES) && size <= SMALL_FRAME) return enterSmallFrame(size);
  let slot = __stack_pointer;
  __stack_pointer -= size;
  if (<isize>__stack_pointer < <isize>__data_end) throw new Error("Stack overflow");
  while (slot > __stack_pointer) store<usize>((slot -= sizeof<usize>()), 0);
}

/** Has no loop, and so is inlined. It may clear more than the frame, where nothing is kept. */
function enterSmallFrame(size: usize): void {
  const start = __stack_pointer - SMALL_FRAME;
  if (<isize>start < <isize>__data_end) throw new Error("Stack overflow");
  __stack_pointer -= size;
  store<u64>(start, 0, 24);
  if (size > 8) store<u64>(start, 0, 16);
  if (size > 16) store<u64>(start, 0, 8);
  if (size > 24) store<u64>(start, 0);
}

export function __collect(): void {
  closeGap();
  collection += 2;
  __visit_globals(0);
  __visit(newest, 0);
  for (let slot = __stack_pointer; slot < __heap_base; slot += sizeof<usize>()) {
    __visit(load<usize>(slot), 0);
  }
  let live: usize = 0;
  while (gray) {
    const object = gray;
    gray = load<usize>(object - MARK) - 1;
    store<u32>(object - MARK, collection);
    live += blockSize(load<usize>(object - SIZE));
    __visit_members(object, 0);
  }
  // Memory is never given back, so half of what is free may as well be used.
  allowance = max(max(<isize>live - DISCOUNT, MIN_ALLOWANCE), (<isize>(heapEnd() - live)) >> 1);
  cursor = limit = 0;
}

/** Turns what is left of the gap into a dead block, which keeps the row of blocks unbroken. */
function closeGap(): void {
  if (limit) store<usize>(cursor, limit + MIN_BLOCK - cursor - HEADER, HEADER - SIZE);
}

/** Moves on to a zeroed run of dead blocks that holds `needed` bytes. */
function findGap(needed: usize): void {
  closeGap();
  // Memory that was never used is zeros, which read as empty dead blocks that end where it does.
  let start = limit ? limit + MIN_BLOCK : heapStart();
  let end = start;
  while (true) {
    const atEnd = end == heapEnd();
    const live = !atEnd && load<u32>(end, HEADER - MARK) == collection;
    if ((atEnd || live) && end - start >= needed) break;
    if (atEnd) grow(end, needed);
    end += blockSize(load<usize>(end, HEADER - SIZE));
    if (live) start = end;
  }
  // Until a server's first collection, a gap holds only the headers of the blocks that it joins.
  if (isDefined(MOTE_WRITES_PAGES) && collection == 2) clearHeaders(start, end);
  else memory.fill(start, 0, end - start);
  cursor = start;
  limit = end - MIN_BLOCK;
}

function clearHeaders(start: usize, end: usize): void {
  while (start < end) {
    const size = load<usize>(start, HEADER - SIZE);
    store<usize>(start, 0, HEADER - SIZE);
    start += blockSize(size);
  }
}

/** Adds one dead block at `end`. The heap stops at 2 GB. */
function grow(end: usize, needed: usize): void {
  if (isDefined(MOTE_WRITES_PAGES)) return growOnServer(end, needed);
  const spare = (max(end, SMALL_HEAP) - SMALL_HEAP) >> 1;
  const pages = ((needed + spare) >> PAGE_BITS) + 1;
  const size = pages << PAGE_BITS;
  if (<isize>(end + size + HEADER) <= 0 || memory.grow(<i32>pages) < 0) {
    // What the trap unwinds becomes garbage, and the allowance may be more than will ever fit.
    allowance = -1;
    if (isDebugBuild()) throw new Error("Out of memory: the limit is 2147483647 bytes at most");
    reportPastLimit(i32.MAX_VALUE);
  }
  store<usize>(end, size - HEADER, HEADER - SIZE);
}

/** Takes little at first, since the host must clear all of it after the render. */
function growOnServer(end: usize, needed: usize): void {
  const spare = max<usize>((end - heapStart()) >> 2, SERVER_STEP);
  if (!extendTo(end, needed + spare) && !extendTo(end, needed)) reportOutOfMemory();
}

function extendTo(end: usize, least: usize): bool {
  const size = (least + 15) & ~15;
  const last = end + size + HEADER;
  if (<isize>last <= 0) return false;
  const pages = <i32>(last >> PAGE_BITS) + 1 - memory.size();
  if (pages > 0 && memory.grow(pages) < 0) return false;
  store<usize>(end, size - HEADER, HEADER - SIZE);
  serverHeapEnd = end + size;
  return true;
}

let safepoints: i32 = 0;

/** Under test, collects at every safepoint while the heap is small enough to afford it. */
function collectsEarly(): bool {
  const pages = isDefined(MOTE_WRITES_PAGES) ? <i32>(heapEnd() >> PAGE_BITS) : memory.size();
  if (++safepoints < (pages - 4) * 16) return false;
  safepoints = 0;
  return true;
}
