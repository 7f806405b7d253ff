import { current } from "../base/scope";
import { Child } from "../dom/child";
import { Element } from "../dom/element";
import { Node } from "../dom/node";
import { ContentView, asElement, matchView, placeNew } from "./slot";

class Provision<T> extends Node {
  constructor(
    public context: Context<T>,
    public value: T,
    public content: () => Child,
  ) {
    super();
  }

  __build(): void {
    const old = matchView<ProviderView>(null);
    const view = old ? old : new ProviderView(this.content);
    view.context = changetype<usize>(this.context);
    view.source = this;
    view.content = this.content;
    if (old) view.place();
    else placeNew<ProviderView>(view, null);
  }
}

/** Holds its `Provision` untyped, so that one class serves every context. */
class ProviderView extends ContentView {
  context: usize = 0;
  source: Node | null = null;
}

/** Hands a value to everything in a subtree, without passing it through each level. */
export class Context<T> {
  /** `fallback` is what `get` gives where nothing provides a value. */
  constructor(private __fallback: T) {}

  /** Shows `content`. All code that runs for it, now or later, gets `value`. */
  provide(value: T, content: () => Child): Element {
    return asElement(new Provision<T>(this, value, content));
  }

  /** The value of the nearest provider around the running render, binding, effect, hook or handler. */
  get(): T {
    let scope = current.scope;
    while (scope) {
      if (scope instanceof ProviderView) {
        const view = changetype<ProviderView>(scope);
        if (view.context == changetype<usize>(this))
          return changetype<Provision<T>>(view.source).value;
      }
      scope = scope.owner;
    }
    return this.__fallback;
  }
}
