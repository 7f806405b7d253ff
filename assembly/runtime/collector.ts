// A mark-and-sweep collector that stops the world. Building a page makes many small objects that
// die young, so allocation is a pointer bump, and sweeping is the search for the next gap to bump
// through. The heap is an unbroken row of blocks, each a header and then its object.
//
// Allocation never collects. The transform calls `safepoint` wherever a program could go on
// allocating without bound: see tools/transform/memory/.

// The compiler fixes the places of the last two header fields, also for static objects.
const MARK: usize = 16; // the number of the last collection that reached the object
const NEXT_GRAY: usize = 12; // the list of objects reached but not yet scanned
const CLASS_ID: usize = 8;
const SIZE: usize = 4;
const HEADER: usize = 16;

const MAX_OBJECT_SIZE: usize = (1 << 30) - 32;
const PAGE_BITS: usize = 16;

/** Collections are at least this many allocated bytes apart, so that small heaps seldom pause. */
const MIN_ALLOWANCE: isize = 1 << 18;

/** Objects are placed from `cursor` up to `limit`. Both are addresses of headers. */
let cursor: usize = 0;
let limit: usize = 0;

/** A safepoint collects once this many more bytes have been allocated. */
let allowance: isize = 0;
let collection: u32 = 1;
let gray: usize = 0;

/** The standard library holds its latest allocation in untracked locals, so it counts as a root. */
let newest: usize = 0;

function blockSize(objectSize: usize): usize {
  return (objectSize + HEADER + 15) & ~15;
}

function heapStart(): usize {
  return (__heap_base + 15) & ~15;
}

function heapEnd(): usize {
  return (<usize>memory.size()) << PAGE_BITS;
}

export function __new(size: usize, classId: u32): usize {
  if (size > MAX_OBJECT_SIZE) throw new Error("Allocation too large");
  const needed = blockSize(size);
  if (limit - cursor < needed) findGap(needed);
  const object = cursor + HEADER;
  cursor += needed;
  allowance -= <isize>needed;
  store<u32>(object - CLASS_ID, classId);
  store<usize>(object - SIZE, size);
  return (newest = object);
}

export function __renew(object: usize, size: usize): usize {
  const copy = __new(size, load<u32>(object - CLASS_ID));
  memory.copy(copy, object, min(size, load<usize>(object - SIZE)));
  return copy;
}

/** Nothing runs during a collection, so stores need no barrier. */
export function __link(_parent: usize, _child: usize, _expectMultiple: bool): void {}

export function __visit(object: usize, _cookie: u32): void {
  if (!object || load<u32>(object - MARK) == collection) return;
  store<u32>(object - MARK, collection);
  store<usize>(object - NEXT_GRAY, gray);
  gray = object;
  allowance += <isize>blockSize(load<usize>(object - SIZE));
}

export function safepoint(): void {
  if (allowance < 0 || (isDefined(MOTE_GC_STRESS) && MOTE_GC_STRESS && collectsEarly()))
    __collect();
}

/** Opens a zeroed frame on the shadow stack, where a function keeps references across safepoints. */
export function enterFrame(size: usize): void {
  let slot = __stack_pointer;
  __stack_pointer -= size;
  if (<isize>__stack_pointer < <isize>__data_end) throw new Error("Stack overflow");
  while (slot > __stack_pointer) store<usize>((slot -= sizeof<usize>()), 0);
}

export function __collect(): void {
  closeGap();
  collection++;
  // Each survivor adds its size, which lets the heap reach twice the live data.
  allowance = MIN_ALLOWANCE;
  __visit_globals(0);
  __visit(newest, 0);
  for (let slot = __stack_pointer; slot < __heap_base; slot += sizeof<usize>()) {
    __visit(load<usize>(slot), 0);
  }
  while (gray) {
    const object = gray;
    gray = load<usize>(object - NEXT_GRAY);
    __visit_members(object, 0);
  }
  cursor = limit = 0;
}

/** Turns what is left of the gap into a dead block, which keeps the row of blocks unbroken. */
function closeGap(): void {
  if (cursor < limit) store<usize>(cursor + HEADER - SIZE, limit - cursor - HEADER);
}

/** Moves on to a zeroed run of dead blocks that holds `needed` bytes. */
function findGap(needed: usize): void {
  closeGap();
  let start = max(limit, heapStart());
  let end = start;
  while (end - start < needed || (end < heapEnd() && !isLive(end))) {
    if (end < heapEnd()) {
      const live = isLive(end);
      // Memory that was never used is zeros, which read as a row of empty dead blocks.
      end += blockSize(load<usize>(end + HEADER - SIZE));
      if (live) start = end;
    } else {
      grow(needed);
    }
  }
  memory.fill(start, 0, end - start);
  cursor = start;
  limit = end;
}

function isLive(block: usize): bool {
  return load<u32>(block + HEADER - MARK) == collection;
}

/** Adds one dead block to the heap: a quarter more, since growing is slow. It stops at 2 GB. */
function grow(needed: usize): void {
  const end = heapEnd();
  const pages = ((needed + (end >> 2)) >> PAGE_BITS) + 1;
  const size = pages << PAGE_BITS;
  if (<isize>(end + size) < 0 || memory.grow(<i32>pages) < 0) throw new Error("Out of memory");
  store<usize>(end + HEADER - SIZE, size - HEADER);
}

let safepoints: u32 = 0;

/** Under test, collects at nearly every safepoint while the heap is small enough to afford it. */
function collectsEarly(): bool {
  if (++safepoints << 12 < <u32>max<isize>(allowance - MIN_ALLOWANCE, 0)) return false;
  safepoints = 0;
  return true;
}
