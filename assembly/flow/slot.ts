// A component is known by its instance. The views here have none, so they are matched as elements
// are: by kind and key, and then by order.
import { Value } from "../base/value";
import { Child } from "../dom/child";
import { Element, fragment } from "../dom/element";
import { Node } from "../dom/node";
import { View } from "../dom/view";
import { labelRegion, matchRegion } from "../host/slots";
import { Readable } from "../signals/signal";

/** The view that an earlier render put here, if there is one. */
export function matchView<V extends View>(key: Value): V | null {
  if (isDefined(MOTE_WRITES_PAGES)) return null;
  return changetype<V | null>(matchRegion(idof<V>(), key));
}

/** Mounts a new view at the host's current position. */
export function placeNew<V extends View>(view: V, key: Value): void {
  view.place();
  if (!isDefined(MOTE_WRITES_PAGES)) labelRegion(view, idof<V>(), key);
}

/** Shows what a function returns, and renders again when a signal that it read changes. */
export class ContentView extends View {
  constructor(public content: () => Child) {
    super();
  }

  describe(): Child {
    return this.content();
  }
}

export class Slot extends Node {
  /** With `keep`, a view that is already there stays as it is. */
  constructor(
    private content: () => Child,
    private key: Value = null,
    private keep: bool = false,
  ) {
    super();
  }

  __build(): void {
    const view = matchView<ContentView>(this.key);
    if (!view) return placeNew<ContentView>(new ContentView(this.content), this.key);
    view.content = this.content;
    if (this.keep) view.keep();
    else view.place();
  }
}

/** Wrapped in a fragment, a node can be returned from `render`, or be rendered on its own. */
export function asElement(node: Node): Element {
  return fragment().addChild(node);
}

/** The transform calls this for an arrow function that stands for a `Child`. */
export function liveChild(content: () => Child): Child {
  return new Slot(content);
}

/** The transform calls this for any other function that does, whatever it returns. */
export function functionToChild<T>(content: (() => T) | null): Child {
  if (!content) return null;
  // @ts-expect-error: the transform converts the result.
  return liveChild((): Child => content());
}

/** The transform calls this for a signal that does. */
export function readableToChild<T>(source: Readable<T> | null): Child {
  if (!source) return null;
  // @ts-expect-error: the transform converts the result.
  return liveChild((): Child => source.get());
}
