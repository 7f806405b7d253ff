import { toValue } from "../core/values";
import { Child } from "../dom/child";
import { Element } from "../dom/element";
import { Node } from "../dom/node";
import { View } from "../dom/view";
import { Slot, asElement, matchView, placeNew } from "./slot";

class When extends Node {
  constructor(
    public condition: () => bool,
    public whenTrue: () => Child,
    public whenFalse: (() => Child) | null,
  ) {
    super();
  }

  __build(): void {
    const view = matchView<WhenView>(null);
    if (!view) return placeNew<WhenView>(new WhenView(this), null);
    view.source = this;
    view.isCurrent = false;
    view.place();
  }
}

class WhenView extends View {
  /** False while the render around it has new functions, which the branch has yet to run. */
  isCurrent: bool = false;

  constructor(public source: When) {
    super();
  }

  describe(): Child {
    const source = this.source;
    const holds = source.condition();
    const branch = holds ? source.whenTrue : source.whenFalse;
    const keep = this.isCurrent;
    this.isCurrent = true;
    return branch ? new Slot(branch, toValue<bool>(holds), keep) : null;
  }
}

/**
 * A signal that cannot be null would always hold, so it stands for its value, as in a chain.
 * It is null all the same after a lookup that missed.
 */
function isTrue<T>(answer: T): bool {
  // @ts-expect-error: this is compiled only for a signal or a computed value.
  if (!isNullable<T>() && isDefined(answer.__readers)) return !!answer && !!answer.get();
  return !!answer;
}

/**
 * Shows `content` while `condition` holds, and else `otherwise`. A branch is made when it opens and
 * disposed when it closes. Changes that leave the answer as it was do not touch it. A condition that
 * gives `null`, 0 or "" does not hold.
 */
export function when<T = bool>(
  condition: () => T,
  content: () => Child,
  otherwise: (() => Child) | null = null,
): Element {
  const holds = isBoolean<T>()
    ? changetype<() => bool>(condition)
    : (): bool => isTrue<T>(condition());
  return asElement(new When(holds, content, otherwise));
}
