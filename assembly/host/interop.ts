import { Value } from "../base/value";

/** Holds the result for as long as `value` lives, and makes that `Value` stand for it. */
export declare function holdResultAsValue(value: Value): void;
export declare function releaseHeldObject(handle: usize): void;
/** How many objects the host holds for handles, functions and `toJS`. For leak tests. */
export declare function countHeldObjects(): i32;

/** Makes the call that JavaScript asked `runCallback` for. */
export declare function continueCallback(unused: usize): void;
