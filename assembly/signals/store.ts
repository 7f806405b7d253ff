import { effect, untrack } from "./effect";
import { Signal } from "./signal";

/** Shared state. It is a signal that code outside the page can also subscribe to. */
export class Store<T> extends Signal<T> {
  constructor(state: T) {
    super(state);
  }

  /**
   * Calls `listener` after each change, but not for the present state. It ends with its owner, or
   * when the returned function is called.
   */
  subscribe(listener: (state: T) => void): () => void {
    let started = false;
    return effect((): void => {
      const state = this.get();
      if (started) untrack<void>((): void => listener(state));
      started = true;
    });
  }
}
