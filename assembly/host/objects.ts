// The host can hold a JavaScript object under the address of a wasm object: a handle. A host
// function that has more than a number to return leaves it as "the result", to be taken next.
import { Value } from "../base/value";

export declare function holdResult(handle: usize): void;
export declare function release(handle: usize): void;

/** Makes the result the property at `path`, such as "target.dataset.id". Handle 0 is the window. */
export declare function readProperty(handle: usize, path: string): void;
/** Calls the method at `path` with the arguments pushed so far, for its result. */
export declare function callMethod(handle: usize, path: string): void;
export declare function pushArgument(value: Value): void;
/** Makes the result the id of a held event's target. */
export declare function readTargetId(handle: usize): void;
/** Sets what the drag of a held event does. */
export declare function setDragEffect(handle: usize, effect: string): void;

export declare function resultAsNumber(): f64;
export declare function resultAsBool(): bool;
export declare function hasResult(): bool;
/** Turns the result into text, and gives its length in code units. */
export declare function resultLength(): i32;
export declare function copyResult(destination: usize): void;

/** How many handles the host holds. For leak tests. */
export declare function countHandles(): i32;
