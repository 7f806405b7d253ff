// Memory whose lifetime the program decides. It lives in the collected heap, held by roots here.
import { __new, __renew } from "./collector";

/** Precedes the bytes of an unmanaged allocation. */
const PREFIX: usize = 8;

class Allocation {
  previous: Allocation | null = null;
  next: Allocation | null = null;
}

let allocations: Allocation | null = null;
let pinned: Set<Object> | null = null;

function keep(allocation: Allocation): usize {
  const first = allocations;
  allocation.previous = null;
  allocation.next = first;
  if (first) first.previous = allocation;
  allocations = allocation;
  return changetype<usize>(allocation) + PREFIX;
}

export function __alloc(size: usize): usize {
  // A size that would wrap around stays too large.
  return keep(changetype<Allocation>(__new(max(size, size + PREFIX), idof<Allocation>())));
}

export function __realloc(pointer: usize, size: usize): usize {
  const moved = changetype<Allocation>(__renew(pointer - PREFIX, max(size, size + PREFIX)));
  __free(pointer);
  return keep(moved);
}

export function __free(pointer: usize): void {
  if (!pointer) return;
  const allocation = changetype<Allocation>(pointer - PREFIX);
  const previous = allocation.previous;
  const next = allocation.next;
  if (previous) previous.next = next;
  else allocations = next;
  if (next) next.previous = previous;
}

export function __pin(pointer: usize): usize {
  const object = changetype<Object | null>(pointer);
  if (!object) return 0;
  if (!pinned) pinned = new Set<Object>();
  pinned!.add(object);
  return pointer;
}

export function __unpin(pointer: usize): void {
  if (pinned) pinned!.delete(changetype<Object>(pointer));
}
