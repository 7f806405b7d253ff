import { Owned } from "../base/scope";
import { Value } from "../base/value";
import { settleValues, valueNow } from "../core/values";
import * as host from "../host/converted";
import { holdResultAsValue, releaseHeldObject } from "../host/interop";

/** Tells a converted value from a number and a bool. glue/shared/memory.ts is the other side. */
const CONVERTED_SIZE: usize = 2;

/** Stands for a handle in the scope that owns it. */
class Lease extends Owned {
  private hasWaited: bool = false;

  constructor(private handle: Handle) {
    super();
  }

  dispose(): void {
    if (!this.hasWaited) {
      // It goes to the back, so that the owner's clean-ups can still use the handle.
      this.hasWaited = true;
      return this.owner!.own(this);
    }
    releaseHeldObject(changetype<usize>(this.handle));
    super.dispose();
  }
}

/**
 * Any JavaScript value but `null` and `undefined`. It is released with the component or effect that
 * was running when it was made, or if there was none, some time after the app has dropped it.
 * A `path` is a name, or names joined by dots.
 */
export class Handle {
  private lease: Owned | null = null;

  /** @internal Only the host makes handles. */
  constructor() {}

  /** JavaScript's `globalThis`. */
  static global(): Handle {
    return host.globalObject<Handle>();
  }

  /** Converts `value` to JavaScript, as for an import, and holds that. */
  static from<T>(value: T): Handle {
    return host.convert<T, Handle>(value);
  }

  /** Converts what the handle holds to a `T`. Traps if it is not one. */
  to<T>(): T {
    return host.convert<Handle, T>(this);
  }

  /** Reads a property: `chart.get<f64>("size.width")`. Traps if it is not a `T`. */
  get<T = Handle>(path: string): T {
    return host.getMember<Handle, T>(this, path);
  }

  /** Writes a property. For more than a string, a number or a bool, pass `toJS(value)`. */
  set(path: string, value: Value): Handle {
    host.setMember<Handle>(this, path, valueNow(value));
    return this;
  }

  /** Calls a method: `chart.call("resize", 640, 480)`. The path "" calls the value itself. */
  call<T = void>(path: string, ...args: Value[]): T {
    settleValues(args);
    return host.callMember<Handle, T>(this, path, args);
  }

  /** Calls a constructor: `Handle.global().construct("Intl.Collator", "de")`. */
  construct(path: string, ...args: Value[]): Handle {
    settleValues(args);
    return host.constructMember<Handle>(this, path, args);
  }

  /** Lets go of the value now. Any later use of the handle traps, except another `release()`. */
  release(): void {
    const lease = this.lease;
    if (lease) lease.leaveOwner();
    releaseHeldObject(changetype<usize>(this));
  }

  /** @internal What a scope owns for this handle. */
  __newLease(): Owned {
    return (this.lease = new Lease(this));
  }
}

/**
 * Converts a handle, a `Ref`, an array, a plain class or a callback to JavaScript, for a place that
 * takes a `Value`: `.prop("items", toJS(items))`, or an argument of `call`.
 */
export function toJS<T>(value: T): Value {
  host.convertToResult<T>(value);
  const converted = changetype<Value>(__new(CONVERTED_SIZE, idof<ArrayBuffer>()));
  holdResultAsValue(converted);
  return converted;
}
