// These take and give JavaScript values, converted as for an app's own imports. So each is linked
// once for each set of type arguments, to its namesake in glue/shared/interop/operations.ts.
import { Value } from "../inputs";
import { Handle } from "../interop/handle";

export declare function globalObject(): Handle;
export declare function convert<From, To>(value: From): To;
export declare function convertToResult<T>(value: T): void;

export declare function getMember<T>(target: Handle, path: string): T;
export declare function setMember(target: Handle, path: string, value: Value): void;
export declare function callMember<T>(target: Handle, path: string, values: Value[]): T;
export declare function constructMember(target: Handle, path: string, values: Value[]): Handle;

// The digit is the number of arguments. All are linked to `callFunction`.
export declare function callFunction0<R>(f: Handle): R;
export declare function callFunction1<R, A>(f: Handle, a: A): R;
export declare function callFunction2<R, A, B>(f: Handle, a: A, b: B): R;
export declare function callFunction3<R, A, B, C>(f: Handle, a: A, b: B, c: C): R;
export declare function callFunction4<R, A, B, C, D>(f: Handle, a: A, b: B, c: C, d: D): R;
