// These take and give JavaScript values, converted as for an app's own imports. So each is linked
// once for each set of type arguments, to its namesake in glue/shared/interop/operations.ts.
// `H` is always `Handle`, which is built on these.
import { Value } from "../base/value";

export declare function globalObject<H>(): H;
export declare function convert<From, To>(value: From): To;
export declare function convertToResult<T>(value: T): void;

export declare function getMember<H, T>(target: H, path: string): T;
export declare function setMember<H>(target: H, path: string, value: Value): void;
export declare function callMember<H, T>(target: H, path: string, values: Value[]): T;
export declare function constructMember<H>(target: H, path: string, values: Value[]): H;

// The digit is the number of arguments. All are linked to `callFunction`.
export declare function callFunction0<H, R>(f: H): R;
export declare function callFunction1<H, R, A>(f: H, a: A): R;
export declare function callFunction2<H, R, A, B>(f: H, a: A, b: B): R;
export declare function callFunction3<H, R, A, B, C>(f: H, a: A, b: B, c: C): R;
export declare function callFunction4<H, R, A, B, C, D>(f: H, a: A, b: B, c: C, d: D): R;
