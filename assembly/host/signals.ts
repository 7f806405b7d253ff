import { Scope } from "../base/scope";
import { Value } from "../base/value";

/** The next writer remembers where it wrote, so that `binding` can write there again. */
export declare function beginBinding(binding: Scope): void;
export declare function updateBinding(binding: Scope, value: Value): void;

/** Shows `value` in the open field, in the way that suits the field. `kind` names the signal's type. */
export declare function writeBoundField(kind: string, value: Value): void;
/** Replaces the result, a bound field, with what it holds. False if that is nothing to store. */
export declare function readBoundField(kind: string): bool;

export declare function throwCycle(): void;
export declare function reportEndlessEffect(name: string): void;
