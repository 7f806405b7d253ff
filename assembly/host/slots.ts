import { Scope } from "../base/scope";
import { Value } from "../base/value";

/** The mount of the old sibling that has this kind and key, or 0. It cannot be matched again. */
export declare function matchRegion(kind: u32, key: Value): usize;
/** Lets a later render match the region. */
export declare function labelRegion(mount: Scope, kind: u32, key: Value): void;

/** Whether `openRoot` would find this id. */
export declare function hasParent(id: string): bool;
