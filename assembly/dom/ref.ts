import { Owned, Scope, current, permanentScope } from "../base/scope";
import { Value } from "../base/value";
import { attempt } from "../core/attempt";
import { commit, disposeScope } from "../core/commit";
import { mountOf } from "../core/mount";
import { take } from "../core/result";
import { settleValues, toValue, valueNow } from "../core/values";
import { callMethod, pushArgument, readProperty } from "../host/objects";
import * as host from "../host/refs";
import { File, filesOf } from "../services/file";
import { FormData, formDataOf } from "../services/form-data";
import { EventOptions } from "./event";
import { Handler, listenOn } from "./listener";

/** The handle of an element. It keeps the element's `Ref` and listeners until the element goes. */
class Anchor extends Scope {
  ref: Ref = new Ref(this);
}

/**
 * Direct access to one element. When the element is gone, a ref from `byId` moves on to whichever
 * element has the id now. With none, reads give empty, 0 or false, and writes do nothing.
 */
export class Ref {
  /** @internal Set by `byId`. */
  __id: string | null = null;

  /** @internal */
  constructor(private __anchor: Scope) {}

  /** Reads any property by its path: `ref.prop<f64>("scrollTop")`. */
  prop<T>(path: string): T {
    readProperty(this.handle(), path);
    return take<T>();
  }

  /** Calls a method: `ref.call("scrollTo", 0, 100)`, or `ref.call<bool>("checkValidity")`. */
  call<T = void>(method: string, ...args: Value[]): T {
    const handle = this.handle();
    settleValues(args);
    for (let index = 0; index < args.length; index++) pushArgument(args[index]);
    callMethod(handle, method);
    return take<T>();
  }

  /** The attribute's value, or "" if it is absent. */
  getAttr(name: string): string {
    return this.callWith<string>("getAttribute", name);
  }

  /** Whether the attribute is present. */
  hasAttr(name: string): bool {
    return this.callWith<bool>("hasAttribute", name);
  }

  /** What the field holds now. */
  value(): string {
    return this.prop<string>("value");
  }

  /** Whether the checkbox or radio button is ticked now. */
  checked(): bool {
    return this.prop<bool>("checked");
  }

  /** What this form, or the form of this field, would submit now. */
  formData(): FormData {
    return formDataOf(this.handle());
  }

  /** The files that are chosen in this input now. */
  files(): File[] {
    return filesOf(this.handle());
  }

  /** Listens until the element goes, or the component whose code calls this is unmounted. */
  on(type: string, handler: Handler, options: EventOptions | null = null): Ref {
    if (options) options.__write("", changetype<Value>(options));
    const anchor = changetype<Scope>(this.handle());
    const subscription = listenOn(anchor, type, handler);
    if (anchor.isDisposed) subscription.dispose();
    return this;
  }

  /** Moves the keyboard focus here. */
  focus(): Ref {
    callMethod(this.handle(), "focus");
    return this;
  }

  /** Replaces the element's content with text. Components inside are unmounted. */
  setText(text: Value): Ref {
    host.setRefText(this.handle(), valueNow(text));
    commit();
    return this;
  }

  /** Sets what the field holds. */
  setValue(value: Value): Ref {
    host.setRefField(this.handle(), "value", valueNow(value));
    return this;
  }

  /** Ticks or clears the checkbox or radio button. */
  setChecked(checked: Value): Ref {
    host.setRefField(this.handle(), "checked", valueNow(checked));
    return this;
  }

  /** Sets an attribute, under the same rules as `.attr` in a chain. */
  setAttr(name: string, value: Value): Ref {
    host.setRefAttribute(this.handle(), name, valueNow(value));
    return this;
  }

  /** Removes an attribute. */
  removeAttr(name: string): Ref {
    this.callWith<bool>("removeAttribute", name);
    return this;
  }

  /** Adds space-separated class names. */
  addClass(names: string): Ref {
    return this.toggleClass(names, toValue(true));
  }

  /** Removes space-separated class names. */
  removeClass(names: string): Ref {
    return this.toggleClass(names, toValue(false));
  }

  /** Toggles each of the space-separated class names, or sets them all to `on`. */
  toggleClass(names: string, on: Value = null): Ref {
    host.setRefClass(this.handle(), names, valueNow(on));
    return this;
  }

  /** Takes the element off the page. Components inside are unmounted first. */
  remove(): void {
    host.discardRef(this.handle());
    commit();
  }

  /** @internal The host holds the element under this address. */
  __currentAnchor(): usize {
    return this.handle();
  }

  private callWith<T>(method: string, argument: string): T {
    const handle = this.handle();
    pushArgument(toValue(argument));
    callMethod(handle, method);
    return take<T>();
  }

  private handle(): usize {
    const id = this.__id;
    const successor = id ? byId(id) : null;
    return changetype<usize>((successor ? successor : this).__anchor);
  }
}

/** The element that has this id now, or null. The same element always gives the same `Ref`. */
export function byId(id: string): Ref | null {
  if (!host.findById(id)) return null;
  const ref = refOfResult();
  ref.__id = id;
  return ref;
}

export function refOfResult(): Ref {
  let anchor = changetype<Anchor | null>(host.anchorOfResult());
  if (!anchor) {
    anchor = new Anchor();
    permanentScope().own(anchor);
    host.anchorResult(changetype<usize>(anchor), changetype<usize>(disposeScope));
  }
  return anchor.ref;
}

/** Keeps the callback of `.ref()` from being collected until the commit calls it. */
class RefRequest extends Owned {
  constructor(public callback: (ref: Ref) => void) {
    super();
  }
}

/** The part that `.ref()` records. */
export function requestRef(_name: string, value: Value): void {
  const callback = changetype<(ref: Ref) => void>(value);
  const request = new RefRequest(callback);
  changetype<Scope>(current.scope).own(request);
  // The table index is the same for each closure that one arrow function makes.
  host.writeRef(callback.index, changetype<usize>(deliverRef), request);
}

function deliverRef(request: RefRequest): void {
  attempt<Ref>(mountOf(request.owner), request.callback, refOfResult());
}
