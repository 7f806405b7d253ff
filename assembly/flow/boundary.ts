import { usesBoundaries } from "../base/features";
import { progress } from "../base/progress";
import { takeString } from "../core/result";
import { toValue } from "../core/values";
import { Child } from "../dom/child";
import { Element } from "../dom/element";
import { Node } from "../dom/node";
import { View } from "../dom/view";
import { caughtMessage } from "../host/faults";
import { Slot, asElement, matchView, placeNew } from "./slot";

class Boundary extends Node {
  constructor(
    public content: () => Child,
    public fallback: (message: string, retry: () => void) => Child,
  ) {
    super();
  }

  __build(): void {
    const view = matchView<BoundaryView>(null);
    if (!view) return placeNew<BoundaryView>(new BoundaryView(this), null);
    view.source = this;
    view.place();
  }
}

class BoundaryView extends View {
  /** Set from a trap until the retry. */
  private message: string | null = null;
  private showsFallback: bool = false;

  constructor(public source: Boundary) {
    super();
  }

  describe(): Child {
    const message = this.message;
    this.showsFallback = message != null;
    if (message == null) return new Slot(this.source.content);
    const retry = (): void => {
      this.message = null;
      this.invalidate();
    };
    return new Slot((): Child => this.source.fallback(message, retry), toValue<bool>(true));
  }

  render(): void {
    super.render();
    if (this.message == null || this.showsFallback) return;
    // Before the commit, so that nothing of the broken content is mounted or shown. It counts as
    // another walk, since the fallback may hold a component that the content held.
    progress.walk++;
    super.render();
  }

  catchTrap(): bool {
    // A fallback that traps is for the next boundary to deal with.
    if (this.showsFallback) return false;
    if (this.message == null) {
      caughtMessage();
      this.message = takeString();
      this.invalidate();
    }
    return true;
  }
}

/**
 * Shows `content`. If a render or binding inside it traps, unmounts it and shows `fallback`, which
 * gets the error's message and a function that tries the content again.
 */
export function errorBoundary(
  content: () => Child,
  fallback: (message: string, retry: () => void) => Child,
): Element {
  usesBoundaries();
  return asElement(new Boundary(content, fallback));
}
