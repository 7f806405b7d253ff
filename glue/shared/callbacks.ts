// The app's functions as JavaScript sees them. assembly/interop/callbacks.ts is the other side.
import { type MoteExports, type Pointer, wasm } from "./instance.js";
import { handles } from "./objects.js";

interface CallbackExports extends MoteExports {
  _holdCallback(target: Pointer, earlier: Pointer): Pointer;
  _dropCallback(holder: Pointer): void;
  _runCallback(holder: Pointer): void;
}

type AnyFunction = (...values: unknown[]) => unknown;

/** Generated for each type of function: converts the arguments, and uses `runPassedCallback`. */
type Caller = (callback: PassedCallback, target: Pointer, ...values: unknown[]) => unknown;

interface PassedCallback {
  _target: Pointer;
  _holder: Pointer;
  _caller: Caller;
  _function: WeakRef<AnyFunction>;
}

/** By the function's address, so that passing it twice gives one JavaScript function. */
const latest = new Map<Pointer, PassedCallback>();

const forgotten = /* @__PURE__ */ new FinalizationRegistry<PassedCallback>((callback) => {
  if (latest.get(callback._target) == callback) latest.delete(callback._target);
  if (isHeld(callback)) (wasm as CallbackExports)._dropCallback(callback._holder);
});

let pendingCall: (() => void) | undefined;

/** After a release the holder's address may be another object's. */
function isHeld(callback: PassedCallback): boolean {
  return handles.get(callback._holder) == callback;
}

export function liftCallback(target: Pointer, caller: Caller): AnyFunction {
  const earlier = latest.get(target);
  const known = earlier?._caller == caller && isHeld(earlier) && earlier._function.deref();
  const holder = (wasm as CallbackExports)._holdCallback(target, known ? earlier._holder : 0);
  if (known && holder == earlier._holder) return known;

  const made: AnyFunction = (...values) =>
    isHeld(callback) ? caller(callback, target, ...values) : undefined;
  const callback: PassedCallback = {
    _target: target,
    _holder: holder,
    _caller: caller,
    _function: new WeakRef(made),
  };
  handles.set(holder, callback);
  latest.set(target, callback);
  forgotten.register(made, callback);
  return made;
}

/** Runs `call` on behalf of the callback's scope. After a trap the result is `undefined`. */
export function runPassedCallback(callback: PassedCallback, call: () => unknown): unknown {
  let returned: unknown;
  // A getter in an argument may have released it.
  if (isHeld(callback)) {
    pendingCall = () => (returned = call());
    (wasm as CallbackExports)._runCallback(callback._holder);
  }
  return returned;
}

export function continueCallback(): void {
  const call = pendingCall!;
  pendingCall = undefined;
  call();
}
