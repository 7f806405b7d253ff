import { Owned, permanentScope } from "../base/scope";
import { Value } from "../base/value";
import { attempt } from "../core/attempt";
import { commit, retire } from "../core/commit";
import { Mount } from "../core/mount";
import { take, takeStringOrNull } from "../core/result";
import { toValue, valueNow } from "../core/values";
import { Child } from "../dom/child";
import { build } from "../dom/node";
import { keepPlace } from "../dom/reload";
import { Slot } from "../flow/slot";
import { emitEvent, openHostedRoot, registerElement } from "../host/custom-elements";
import { callMethod, pushArgument, readProperty, release } from "../host/objects";
import { closeRoot, discardRegion } from "../host/regions";
import { batch } from "../signals/effect";
import { Signal } from "../signals/signal";

/**
 * How a custom element is defined. Write them as a literal: `{ attributes: ["label"] }`.
 * @options
 */
export class ElementOptions {
  /** The attributes whose changes the element follows. */
  attributes: string[] = [];
  /** Renders into an open shadow root, where `slot()` shows the element's children. */
  shadow: bool = true;
}

/** One custom element on the page, as the content inside it sees it. */
export class HostElement {
  /** @internal One for each observed attribute. */
  __values: Signal<string | null>[] = [];

  /** @internal */
  constructor(private __names: string[]) {}

  /** The attribute's value, or "" if it is absent. An observed one is live, like a signal. */
  attr(name: string): string {
    const value = this.__read(name);
    return value != null ? value : "";
  }

  /** Whether the attribute is present. An observed one is live, like a signal. */
  hasAttr(name: string): bool {
    return this.__read(name) != null;
  }

  /** Reads a property of the element by its path, as it is now. */
  prop<T>(path: string): T {
    readProperty(changetype<usize>(this), path);
    return take<T>();
  }

  /** Sends a `CustomEvent` that bubbles, also out of shadow roots. False if it was cancelled. */
  emit(type: string, detail: Value = null): bool {
    return emitEvent(changetype<usize>(this), type, valueNow(detail));
  }

  /** @internal */
  __readAttributes(): void {
    for (let index = 0; index < this.__names.length; index++) {
      const value = this.__attributeNow(this.__names[index]);
      if (index < this.__values.length) this.__values[index].set(value);
      else this.__values.push(new Signal<string | null>(value));
    }
  }

  private __read(name: string): string | null {
    const index = this.__names.indexOf(name);
    return index < 0 ? this.__attributeNow(name) : this.__values[index].get();
  }

  private __attributeNow(name: string): string | null {
    pushArgument(toValue(name));
    callMethod(changetype<usize>(this), "getAttribute");
    return takeStringOrNull();
  }
}

/** Owned by the page, since an element cannot be undefined. */
class Definition extends Owned {
  constructor(
    public content: (host: HostElement) => Child,
    public attributes: string[],
  ) {
    super();
  }
}

class HostedRoot extends Mount {
  constructor(public host: HostElement) {
    super();
  }

  dispose(): void {
    // The element may come back, and must not bring this content with it.
    discardRegion(this);
    super.dispose();
    release(changetype<usize>(this.host));
  }
}

/**
 * Defines a custom element. Each one on the page shows what `content` gives for it, such as a
 * component, until it is removed. Reports a name that is not valid or is taken, and returns false.
 */
export function defineElement(
  tag: string,
  content: (host: HostElement) => Child,
  options: ElementOptions = new ElementOptions(),
): bool {
  const definition = new Definition(content, options.attributes.slice());
  permanentScope().own(definition);
  const names = definition.attributes.join(" ");
  const defined = registerElement(
    tag,
    names,
    options.shadow,
    changetype<usize>(connect),
    definition,
  );
  if (!defined) definition.dispose();
  return defined;
}

function connect(definition: Definition): void {
  const host = new HostElement(definition.attributes);
  const root = new HostedRoot(host);
  permanentScope().own(root);
  openHostedRoot(
    root,
    changetype<usize>(host),
    changetype<usize>(changed),
    changetype<usize>(disconnect),
  );
  if (isDefined(MOTE_RELOADS)) keepPlace(root, "element " + host.prop<string>("localName"), null);
  host.__readAttributes();
  attempt<Child>(root, build, new Slot((): Child => definition.content(host)));
  closeRoot();
  commit();
}

function changed(root: HostedRoot): void {
  batch<void>((): void => root.host.__readAttributes());
}

function disconnect(root: HostedRoot): void {
  retire(root);
  commit();
}
