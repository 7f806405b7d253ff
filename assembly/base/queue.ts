/**
 * First in, first out: a ring held by its newest entry. Far less code than `Array`, and not generic,
 * so that every queue shares that code.
 */
export class Queue {
  next: Queue = this;

  constructor(public item: Object) {}
}

export function enqueue(queue: Queue | null, item: Object): Queue {
  const entry = new Queue(item);
  if (queue) {
    entry.next = queue.next;
    queue.next = entry;
  }
  return entry;
}

/** Every item of the queue must be a `T`. */
export function visitQueue<T>(queue: Queue | null, visit: (item: T) => void): void {
  if (!queue) return;
  let entry = queue;
  do {
    entry = entry.next;
    visit(changetype<T>(entry.item));
  } while (entry != queue);
}
