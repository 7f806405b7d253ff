// A page that is being written has nothing to commit or to cancel.

export function disposeDiscarded(): void {}
export function finishCommit(): void {}

/** `clearTimeout` may be called for a timer that only a browser would have started. */
export function findTimer(): number {
  return 0;
}
