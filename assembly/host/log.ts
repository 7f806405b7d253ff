import { Value } from "../base/value";

export declare function addToMessage(value: Value): void;
/** Makes the result the values added so far, joined by spaces. */
export declare function finishMessage(): void;
export declare function printResult(): void;
