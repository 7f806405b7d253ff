// WebAssembly needs a call of its own for each type of function. `applyN` lets JavaScript call one
// of the app's with N arguments, and `wrapN` lets the app call one of JavaScript's.
import * as host from "../host/converted";
import { Handle } from "./handle";

export function apply0<R>(f: () => R): R {
  return f();
}

export function wrap0<R>(f: Handle): () => R {
  return (): R => host.callFunction0<Handle, R>(f);
}

export function apply1<R, A>(f: (a: A) => R, a: A): R {
  return f(a);
}

export function wrap1<R, A>(f: Handle): (a: A) => R {
  return (a: A): R => host.callFunction1<Handle, R, A>(f, a);
}

export function apply2<R, A, B>(f: (a: A, b: B) => R, a: A, b: B): R {
  return f(a, b);
}

export function wrap2<R, A, B>(f: Handle): (a: A, b: B) => R {
  return (a: A, b: B): R => host.callFunction2<Handle, R, A, B>(f, a, b);
}

export function apply3<R, A, B, C>(f: (a: A, b: B, c: C) => R, a: A, b: B, c: C): R {
  return f(a, b, c);
}

export function wrap3<R, A, B, C>(f: Handle): (a: A, b: B, c: C) => R {
  return (a: A, b: B, c: C): R => host.callFunction3<Handle, R, A, B, C>(f, a, b, c);
}

export function apply4<R, A, B, C, D>(f: (a: A, b: B, c: C, d: D) => R, a: A, b: B, c: C, d: D): R {
  return f(a, b, c, d);
}

export function wrap4<R, A, B, C, D>(f: Handle): (a: A, b: B, c: C, d: D) => R {
  return (a: A, b: B, c: C, d: D): R => host.callFunction4<Handle, R, A, B, C, D>(f, a, b, c, d);
}
