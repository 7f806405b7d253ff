/** First in, first out: a ring held by its newest entry. Far less code than `Array`. */
export class Queue<T> {
  next: Queue<T> = this;

  constructor(public item: T) {}
}

export function enqueue<T>(queue: Queue<T> | null, item: T): Queue<T> {
  const entry = new Queue<T>(item);
  if (queue) {
    entry.next = queue.next;
    queue.next = entry;
  }
  return entry;
}

export function visitQueue<T>(queue: Queue<T> | null, visit: (item: T) => void): void {
  if (!queue) return;
  let entry = queue;
  do {
    entry = entry.next;
    visit(entry.item);
  } while (entry != queue);
}
